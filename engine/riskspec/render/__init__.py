"""Results to text, HTML, PDF, tables and charts. It computes no figure."""
