"""From an executed notebook to a pandoc document of what JupyterLab shows, in no format yet."""
