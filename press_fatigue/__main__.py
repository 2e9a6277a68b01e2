from press_fatigue.cli import main

if __name__ == "__main__":
    main()
