import pytest

import moatlab


@pytest.fixture
def load(tmp_path):
    """Loads text or bytes from a file whose name tells nothing."""

    def load(content, written_as="utf-8", **options):
        (tmp_path / "input").write_bytes(content.encode(written_as) if isinstance(content, str) else content)
        return moatlab.load(tmp_path / "input", **options)

    return load
