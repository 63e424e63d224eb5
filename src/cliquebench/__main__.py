from cliquebench.cli import main

main()
