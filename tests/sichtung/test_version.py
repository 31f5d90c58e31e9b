from importlib.metadata import version


def test_the_version_is_sichtungs_own(new_installation):
    assert new_installation.run("--version").stdout == f"Sichtung {version('sichtung')}\n"
