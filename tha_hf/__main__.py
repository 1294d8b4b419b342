import sys

from tha_hf.cli import main

if __name__ == "__main__":
    sys.exit(main())
