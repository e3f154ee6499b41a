"""The formats of Spanwise itself: the project file and the link."""
