import pytest

from harvest.readers import read_file


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """The items of a file with these bytes, whose name gives nothing away."""
    path = tmp_path_factory.mktemp("files") / "delivery"

    def read_bytes(data):
        path.write_bytes(data)
        return list(read_file(path))

    return read_bytes
