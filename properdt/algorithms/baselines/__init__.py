"""The learners that BuildDT is compared with."""
