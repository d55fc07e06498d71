"""Reading PDFs: what they carry and what their pages show. Only this package imports pypdf."""
