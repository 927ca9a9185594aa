"""Time solvers on our formulas, and check every answer against the known one."""
