package table

import (
	"fmt"
	"slices"
	"strings"

	"spares/data/internal/grid"
)

// A Move is what a row of a log did to the stock.
type Move uint8

// The moves. Only an Issue and a Return bear on demand.
const (
	Issue Move = iota + 1
	Return
	Other // a receipt, a transfer or a correction of the count
)

var moveByWord = func() map[string]Move {
	m := map[string]Move{}
	for move, phrases := range map[Move]string{
		Issue: `issue, issued, issues, goods issue, GI, out, stock out, outgoing, consumption, consumed, usage, used, withdrawal, sale,
			keluar, barang keluar, pengeluaran, pemakaian, pakai, penggunaan`,
		Return: `return, returned, issue return, return to store, reversal, retur, kembali, pengembalian, pulangan`,
		Other: `receipt, received, receive, goods receipt, GR, in, stock in, incoming, purchase, transfer, transfer in, transfer out,
			adjustment, adjust, count, stocktake, opening, opening balance, scrap, write off, invoice, return to vendor, return to supplier,
			CURBALADJ, PCOUNTADJ, RECBALADJ, SHIPTRANSFER, SHIPRECEIPT,
			masuk, barang masuk, penerimaan, terima, pembelian, penyesuaian, pelarasan, pindahan, opname, saldo awal`,
	} {
		for phrase := range strings.SplitSeq(phrases, ",") {
			m[strings.ToLower(Key(phrase))] = move
		}
	}
	return m
}()

func namedMove(cell grid.Cell) Move { return moveByWord[Key(cell.Text)] }

// codedMove reads SAP's movement types, in which each one's reversal is the next number, and its H for out and S for in.
// The types from 900 are each plant's own.
func codedMove(code string) Move {
	switch {
	case code == "H":
		return Issue
	case code == "S":
		return Other
	case len(code) != 3 || strings.Trim(code, "0123456789") != "" || code < "101" || code >= "900":
		return 0
	case code[0] != '2' && code != "601" && code != "602":
		return Other
	case code[2] == '1':
		return Issue
	case code[2] == '2':
		return Return
	}
	return 0
}

// findMovement takes for a log's kind of movement any column that holds nothing but such words.
func (t *Table) findMovement() {
	known := func(cell grid.Cell) bool { return namedMove(cell) != 0 || codedMove(cell.Text) != 0 }
	if c := t.byRole[Movement]; c != nil && c.rank > 0 && !t.mostly(c, known) {
		t.Notef("%s holds no kind of movement that is known, so every row counts; to count only some, give --where '%s=VALUE'", c, t.MapKey(c))
		t.give(c, nil)
	}
	for _, c := range t.Columns {
		if t.byRole[Movement] != nil || c.Role != nil && c.Role != Status && (c.Role.Field == nil || c.Role.Field.Name != "name") {
			continue
		}
		cells := t.Samples(c, 200)
		if t.mostly(c, func(cell grid.Cell) bool { return namedMove(cell) != 0 }) && slices.ContainsFunc(cells, func(cell grid.Cell) bool { return namedMove(cell) == Issue }) {
			t.give(c, Movement)
		}
	}
}

// Move reads what a log's row did. It is an Issue where the log does not say.
func (t *Table) Move(row grid.Row) (Move, error) {
	c := t.byRole[Movement]
	if c == nil {
		return Issue, nil
	}
	cell := row.At(c.Index)
	move, seen := t.moves[cell.Text]
	if !seen {
		move = max(namedMove(cell), codedMove(cell.Text))
		t.moves[cell.Text] = move
	}
	if move == 0 {
		return 0, fmt.Errorf("%q is not known as an issue, a return or a receipt; write one of those, or go by the quantities' signs with --map '%s=ignore'", cell.Text, t.MapKey(c))
	}
	return move, nil
}
