"""The replication: a turnover case, Table 1, the checks against the print, and their figures."""
