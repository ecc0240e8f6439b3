"""The web page's sliders, with which a reader tries other cases."""
