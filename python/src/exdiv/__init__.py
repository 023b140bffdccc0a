"""American and European equity options with discrete dividends: prices, chains, surfaces and books.

Keywords have the names of the command line's flags, and results have its columns and units. The Java library does
all the work, on all cores.
"""

from importlib.metadata import version

from exdiv._call import InputNotice
from exdiv._chains import chain, fit
from exdiv._jvm import JavaNotFoundError
from exdiv._market import Market
from exdiv._options import boundary, implied_vol, price
from exdiv._risk import risk

__version__ = version("exdiv")
__all__ = ["InputNotice", "JavaNotFoundError", "Market", "boundary", "chain", "fit", "implied_vol", "price", "risk"]
