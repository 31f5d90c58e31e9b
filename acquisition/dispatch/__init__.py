"""Mails purchases and claims to the teams, each once.

`send` leads through these, in order:

    due       which cases are due
    plan      which of them share a mail, by `teams` and `debtors`
    compose   a mail's text and files, with its `letters`, which `correspondence` writes
    batches   the mail in the outbox, stored together with the cases' new state
    delivery  which mail is tried when, and what came of it
    transfer  the SMTP dialogue for one `message`

Afterwards `decisions` lets a person act on a mail (with `unsent` for splitting and returning)
and `answers` on a sent claim, and `follow_up`
and `ledger` watch the claims. While there is a `jobs.models.Pause`, no mail is made or delivered;
`recovery` begins and ends the one after a restore.
"""
