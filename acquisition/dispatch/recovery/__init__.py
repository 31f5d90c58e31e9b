"""After a restore, keeps the teams from getting again what was mailed since the backup."""
