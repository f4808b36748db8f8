"""The C++ search loops. They know integers, and nothing of chemistry or files."""

import os
import sys

# Python that is started in a checkout imports the sources there, but the compiled module is where pip put it.
__path__ += [folder for entry in sys.path if os.path.isdir(folder := os.path.join(entry, "gmpipe", "native"))]
