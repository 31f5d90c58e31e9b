"""The people and teams that every stage works for.

Their models keep the labels `review` and `dispatch`, which tables and configuration files carry.
"""
