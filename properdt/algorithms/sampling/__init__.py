"""BuildDT at large n, where f is seen only through queries or random examples."""
