"""The register of the publishers and bodies from which titles are claimed.

In order: `debtors` and `addressees` (who owes a title), `parties` (their entry in the register,
which grows from the claims), `seats` (what the lists say of them), `editing`, `duplicates` and
`merging`, `forms`, `table` and `importing`.
"""
