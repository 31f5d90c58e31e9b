"""The main menu, and filters for showing titles and cases."""
