"""A Processing provider that hands layers to the planemsf command and loads what comes back."""

from .provider import Plugin


def classFactory(iface: object) -> Plugin:
    """QGIS calls this to load the plugin."""
    return Plugin()
