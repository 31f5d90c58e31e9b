"""Who gets in: the sign-in log, and accounts that an OpenID provider or a directory vouches for."""
