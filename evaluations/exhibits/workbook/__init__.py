"""The arithmetic as a workbook with live formulas. Each method brings its own."""
