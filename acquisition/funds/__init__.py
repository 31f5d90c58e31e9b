"""What purchases cost, and the funds with a yearly budget to which they are charged."""
