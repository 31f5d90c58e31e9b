"""A release does the whole job. Today's code then opens its folder, backup and configuration."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from sichtung.demo.sru import SruStandIn
from upgrade import tables
from upgrade.corrections import UNCOMPARED, Corrections
from upgrade.installation import Failed, Installation, announce
from upgrade.mailbox import Mailbox, open_mailbox


@dataclass
class _Stored:
    new_installation: tables.Tables
    after_the_job: tables.Tables
    mailed: set[bytes]


def findings(release: Installation, today: Installation, folder: Path) -> Iterator[str]:
    work = folder / "data"
    shutil.rmtree(work, ignore_errors=True)
    backup, configuration = work / "backup.zip", work / "configuration.yaml"
    with open_mailbox() as mailbox, SruStandIn([]) as catalogue:
        announce("The release does the whole job")
        release = release.using(SICHTUNG_HOME=work / "home", EMAIL_URL=mailbox.url)
        stored = _do_the_job(release, mailbox)
        release.run("export_configuration", configuration)
        release.run("backup", backup)

        today = today.using(EMAIL_URL=mailbox.url, SICHTUNG_SRU_URL=catalogue.url)
        opened, restored, configured = (
            today.using(SICHTUNG_HOME=work / name) for name in ("home", "restored", "configured")
        )
        checks = {
            "data folder": _carry_on(opened, stored, mailbox),
            "backup": _restore(restored, backup, stored, mailbox),
            "configuration file": _configure(configured, configuration),
        }
        for subject, check in checks.items():
            announce(f"Today's code opens the {subject}")
            try:
                yield from (f"{subject}: {finding}" for finding in check)
            except Failed as failure:
                yield f"{subject}: {failure}"


def _do_the_job(release: Installation, mailbox: Mailbox) -> _Stored:
    new_installation = _read_tables(release)
    release.ask("do_the_job")
    mails = mailbox.take()
    if not mails or not all(mails):
        raise Failed("the release sent no mails, or one that names no title")
    return _Stored(new_installation, _read_tables(release), set().union(*mails))


def _carry_on(today: Installation, stored: _Stored, mailbox: Mailbox) -> Iterator[str]:
    today.run("remap_titles")
    today.run("send_batches", "--now")
    # A corrected rule may find a claim that the release missed. That one is not mailed again.
    if repeated := [ids for ids in mailbox.take() if not ids or ids & stored.mailed]:
        yield f"mails that were sent again: {len(repeated)}"
    versions = (stored.new_installation, stored.after_the_job, _read_tables(today))
    allowed = Corrections(*versions)
    yield from tables.differences(allowed.before, allowed.after, allowed.may_change, allowed.may_go)
    yield from tables.revivals(*versions)
    yield from (f"the account {name} cannot log in" for name in today.ask("log_in"))


def _restore(today: Installation, backup: Path, stored: _Stored, mailbox: Mailbox) -> Iterator[str]:
    today.run("restore", backup)
    try:
        today.run("send_batches", "--now")
    except Failed as failure:
        if "Sending is paused" not in str(failure):
            raise
    else:
        yield "sending is not paused after the restore"
    today.run("resume_sending")
    yield from _carry_on(today, stored, mailbox)


def _configure(today: Installation, file: Path) -> Iterator[str]:
    today.run("import_configuration", file)
    today.run("import_configuration", file, "--replace")  # Now today's starter must not show.
    texts = (file.read_text("utf-8"), today.run("export_configuration"))
    yield from tables.differences(*map(tables.of_configuration, texts))


def _read_tables(installation: Installation) -> tables.Tables:
    found = installation.ask("read_tables")
    return {name: table for name, table in found.items() if name not in UNCOMPARED}
