"""Learns what each librarian buys, and scores their open titles.

`traits` says what is known of a title, `learner` learns from that, and `reasons` words the result.
`decisions` and `past_orders` are what there is to learn from, and `scoring` is the job. `desk` is
all that a list needs, and `figures` says how well it went. Only `learner` imports scikit-learn,
and no module imports `learner` before there is something to learn.
"""
