"""The words and pictures of facility location by growing circles."""
