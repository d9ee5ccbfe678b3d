"""Group trees: trees and walks from a root that cover groups (van der Zwaan, §5.3 and chapter 6)."""
