"""The Python layer. loader.py decides whether a script is mended, and lists the mends."""
