from sichtung.cli import main

main()
