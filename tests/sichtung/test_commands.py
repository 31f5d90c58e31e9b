from tests.factories import make_case


def test_a_command_in_its_own_process_uses_the_database_url(sichtung):
    make_case()
    result = sichtung.run("shell", "-v0", "-c", "print(Case.objects.count())")
    assert (result.stdout, result.stderr) == ("1\n", "")


def test_a_database_that_is_down_gets_one_sentence(new_installation):
    result = new_installation.run(
        "showmigrations", DATABASE_URL="postgres://nobody@127.0.0.1:1/none"
    )
    assert result.returncode == 1
    assert result.stderr.startswith("The database is not available")
    assert len(result.stderr.splitlines()) == 1
