"""The connection to the mail server: TLS, patience, and the login by password or OAuth."""
