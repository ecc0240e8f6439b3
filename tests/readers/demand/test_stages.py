"""The table, its rows and its numbers can be read for something other than demand."""

from cranecycle.readers.demand.choose_rows.body import Body
from cranecycle.readers.demand.choose_rows.directions import directions
from cranecycle.readers.demand.choose_rows.selection import choose_rows
from cranecycle.readers.demand.find_table.placement import Columns
from cranecycle.readers.demand.find_table.sheet_choice import find_grid, find_layout
from cranecycle.readers.table_options import TableOptions


def test_a_journal_keeps_its_receipts_and_signs(save):
    path = save("Title /  / sku;way;hall;qty / A;Zugang;1;2,5 / B;Abgang;2;1 / A;Abgang;1;1-")
    options = TableOptions.of(where="hall=1")

    def choose(table):
        return Columns(item=table.find("sku", "item"), demand=[table.find("qty", "quantity")])

    body = Body(find_layout(find_grid(path, options, choose), options, choose))
    (quantities,) = choose_rows(body).values
    ways = body.column(1).filter(body.kept).to_list()
    assert body.names.gather(body.ids[body.kept]).to_list() == ["A", "A"]
    assert quantities[body.kept].tolist() == [2.5, -1]
    assert directions("way", ways) == {"Zugang": 1, "Abgang": -1}
    assert str(body.error(2, "too many", "cut it")) == "row 6: too many; cut it"
