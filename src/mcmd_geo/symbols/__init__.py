"""What a map shows, decided once for the picture, the page, the tiles and QGIS to read."""
