package table

import (
	"strings"

	"spares/model/field"
)

// A Role is what a column is for: a field of the part, or a piece of its evidence.
type Role struct {
	Name  string
	Help  string
	Field *field.Field // nil for the roles below

	aliases string // the surest first
}

// The roles that are not fields.
var (
	Date = &Role{Name: "date", Help: "When a part was issued or replaced.", aliases: `transaction date, issue date, date issued,
		posting date, replacement date, date replaced, replaced on, failure date, TRANSDATE, BUDAT, ACTUALDATE, date time, timestamp,
		document date, pstng date, BLDAT, removed, removal date, date removed, removed on, failed on, date failed, date of failure,
		tanggal lepas, tarikh keluar, tarikh transaksi, tanggal, tgl, tarikh, tanggal transaksi, tanggal keluar, tanggal penggantian, tanggal kerusakan,
		year month, month, bulan, week, minggu, quarter, periode, day`}
	Year     = &Role{Name: "year", Help: "The year of a log's month or week.", aliases: "tahun"}
	Quantity = &Role{Name: "quantity", Help: "Units issued on a date.", aliases: `qty issued, issued qty, issue qty, issued, issues,
		qty out, out qty, jumlah keluar, qty keluar, barang keluar, kuantiti keluar, keluar, out,
		transaction qty, MENGE, ERFMG, qty in un of entry, qty in unit of entry, qty in UnE, jumlah, jml, kuantitas, kuantiti, units`}
	Received = &Role{Name: "received", Help: "Units that came in on a date, which are not demand.", aliases: `qty received, received qty,
		receipts, qty in, in qty, jumlah masuk, qty masuk, barang masuk, kuantiti masuk, masuk, terima, in`}
	Movement = &Role{Name: "movement", Help: "Whether a row is an issue, a return or a receipt.", aliases: `movement type, MvT, mvmt type,
		BWART, ISSUETYPE, TRANSTYPE, transaction type, jenis transaksi, SHKZG, debit/credit ind`}
	Fitted = &Role{Name: "fitted", Help: "When a unit was put in. Its life runs from then to its date.", aliases: `installed, install date,
		installation date, date installed, installed on, date fitted, fitted on, tanggal pasang, tanggal pemasangan, tarikh pasang`}
	Life = &Role{Name: "life", Help: "The age at which a unit failed, or is still running.", aliases: `lifetime, time to failure, TTF,
		time between failures, TBF, failure time, age at failure, service life, operating time, running time, run time,
		umur, umur pakai, waktu antar kerusakan, hayat, jangka hayat, time, duration`}
	Status = &Role{Name: "status", Help: "Failed, or still running.", aliases: "event, failed, failure, state, outcome, kondisi, keadaan"}
	// Censored is Status the other way round: 1 or yes is still running.
	Censored = &Role{Name: "censored", Help: "Yes or 1 for a unit that is still running.", aliases: "suspended, running, still running"}
	Count    = &Role{Name: "count", Help: "How many units share a life.", aliases: "frequency, freq, n, no of units, bilangan"}
	Repair   = &Role{Name: "time_to_repair", Help: "How long one repair took.", aliases: "TTR, repair duration, repair, lama perbaikan"}
	Position = &Role{Name: "position", Help: "Where on its machine a part was replaced.", aliases: "posisi, kedudukan"}
	PricePer = &Role{Name: "price_per", Help: "How many units the price is for.", aliases: "PEINH, price unit, per"}
	// UnitOf is a column that gives, row by row, the unit of time of the column on its left.
	UnitOf = &Role{Name: "unit of time"}

	// These hold a part's whole evidence in one cell.
	History = &Role{Name: "history", Help: "A whole history in one cell, such as 2024-01: 3 0 1."}
	Lives   = &Role{Name: "lives", Help: "All of a part's lives in one cell, such as hours: 410 520 800+."}
	Repairs = &Role{Name: "repairs", Help: "All of a part's repair times in one cell, such as days: 6 9 14."}

	// Period is a column of a wide history. No flag names it: its header does.
	Period = &Role{Name: "history period"}
	// Usage is a column of a history that has a row for each period: its header is a part number.
	Usage = &Role{Name: "a part's history"}
	// Ignore keeps a column from being read.
	Ignore = &Role{Name: "ignore", Help: "The column is kept as it is, and not read."}
)

// Part is the role of the part number.
var Part = RoleOf(field.Part)

var fieldRoles = func() (roles []*Role) {
	for _, f := range field.All() {
		roles = append(roles, &Role{Name: f.Name, Help: f.Help, Field: f, aliases: strings.Join(f.Aliases, ",")})
	}
	return roles
}()

// RoleOf returns the role of a field's column.
func RoleOf(f *field.Field) *Role { return fieldRoles[f.Index()] }

// Roles returns every role that a header may be mapped to.
func Roles() []*Role {
	return append(fieldRoles[:len(fieldRoles):len(fieldRoles)],
		Date, Year, Quantity, Received, Movement, Fitted, Life, Status, Censored, Count, Repair, Position, PricePer, History, Lives, Repairs, Ignore)
}

// RoleNamed returns the role of that exact name, or nil.
func RoleNamed(name string) *Role {
	for _, r := range Roles() {
		if r.Name == name {
			return r
		}
	}
	return nil
}

func (r *Role) numeric() bool {
	if r != nil && r.Field != nil {
		return r.Field.Kind >= field.Grade
	}
	return r == Quantity || r == Life || r == Count || r == Repair || r == PricePer || r == Period || r == Usage
}
