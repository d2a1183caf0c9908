"""Bar, lateral and upheaval buckling."""
