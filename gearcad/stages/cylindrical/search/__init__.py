"""Finds the gears that a design leaves open. Read it in this order:

| File         | Does                                                                      |
| ------------ | ------------------------------------------------------------------------- |
| `trials`     | The whole search: proposes a train, lays it out, and learns what it lacks |
| `proposals`  | The best train that is still untried, at the widths that pass its rating  |
| `mountings`  | Where its gears will probably sit, which that rating needs                |
| `split`      | Shares the ratio between the stages, keeping the cheapest of the `ways`   |
| `candidates` | The gears that one stage could have, with their `teeth`, `widths`, `costs` |
| `sizes`      | Which of them are of a likely size for the torque                         |
| `idlers`     | The candidates of a stage with an idler, with a pick for each mesh        |
| `lessons`    | What the trials have taught about each stage                              |
| `thorough`   | A second search, for when the first finds nothing that passes             |
| `refusal`    | Says why there is no design                                               |
"""
