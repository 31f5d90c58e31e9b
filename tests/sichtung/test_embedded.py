import stat

import psycopg

from sichtung import embedded


def test_the_last_user_stops_the_server_and_no_folder_is_opened_up(tmp_path):
    private = tmp_path / "private"
    private.mkdir(mode=0o700)
    home = private / ("a long name with blanks " * 4) / "home"  # Too long for a socket.
    is_running = (home / "postgres" / "postmaster.pid").exists
    with embedded.running(home):
        with embedded.running(home):
            assert (embedded.socket_folder(home) / ".s.PGSQL.5432").is_socket()
        assert is_running()
        for folder in (private, home / "postgres", embedded.socket_folder(home)):
            assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    assert not is_running()


def test_the_server_is_tuned_to_the_machine_unless_its_settings_were_changed(tmp_path, monkeypatch):
    def buffers():
        with embedded.running(tmp_path):
            host = str(embedded.socket_folder(tmp_path))
            with psycopg.connect(host=host, user=embedded.USER) as database:
                return database.execute("SHOW shared_buffers").fetchone()[0]

    monkeypatch.setattr(embedded, "_memory", lambda: 4 << 30)
    assert buffers() == "512MB"
    with (tmp_path / "postgres" / "postgresql.conf").open("a") as settings:
        settings.write("shared_buffers = 64MB\n")
    assert buffers() == "64MB"
