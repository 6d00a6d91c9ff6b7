"""Sliders over a model: ipywidgets under a kernel, live on the site, and a still in print."""

from weedlib.explorer.spec import Cobweb, PhasePlot, Slider, TimePlot, stable_at
from weedlib.explorer.widgets import explore

__all__ = ["Cobweb", "PhasePlot", "Slider", "TimePlot", "explore", "stable_at"]
