"""Made-up prices of shares, for the scripts that time correlations."""

from pathlib import Path

import numpy as np
import pandas as pd


def write_prices(path: Path, generator: np.random.Generator, days: int, series: int) -> None:
    """Daily prices that follow a market and one of twenty sectors."""
    sectors = generator.normal(size=(days, 20))[:, np.arange(series) % 20]
    steps = generator.normal(size=(days, series)) + sectors / 2 + generator.normal(size=(days, 1))
    dates = pd.date_range("2015-01-01", periods=days, name="date")
    names = [f"share{at}" for at in range(series)]
    prices = pd.DataFrame(100 * np.exp(steps.cumsum(axis=0) / 100), index=dates, columns=names)
    prices.to_csv(path, float_format="%.4f")
