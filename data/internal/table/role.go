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
		document date, tanggal, tgl, tarikh, tanggal transaksi, tanggal keluar, tanggal penggantian, tanggal kerusakan,
		year month, month, bulan, week, minggu, quarter, periode, day`}
	Year     = &Role{Name: "year", Help: "The year of a log's month or week.", aliases: "tahun"}
	Quantity = &Role{Name: "quantity", Help: "Units issued on a date.", aliases: `qty issued, issued qty, issue qty, issued, issues,
		transaction qty, MENGE, ERFMG, qty out, jumlah keluar, jumlah, jml, kuantitas, kuantiti, units`}
	Life = &Role{Name: "life", Help: "The age at which a unit failed, or is still running.", aliases: `lifetime, time to failure, TTF,
		time between failures, TBF, failure time, age at failure, service life, operating time, running time, run time,
		umur, umur pakai, waktu antar kerusakan, hayat, jangka hayat, time, duration`}
	Status = &Role{Name: "status", Help: "Failed, or still running.", aliases: "event, failed, failure, state, outcome, kondisi, keadaan"}
	// Censored is Status the other way round: 1 or yes is still running.
	Censored = &Role{Name: "censored", Help: "Yes or 1 for a unit that is still running.", aliases: "suspended, running, still running"}
	Count    = &Role{Name: "count", Help: "How many units share a life.", aliases: "frequency, freq, n, no of units, bilangan"}
	Repair   = &Role{Name: "time_to_repair", Help: "How long one repair took.", aliases: "TTR, repair duration, repair, lama perbaikan"}
	Position = &Role{Name: "position", Help: "Where on its machine a part was replaced.", aliases: "posisi, kedudukan"}
	PricePer = &Role{Name: "price_per", Help: "How many units the price is for.", aliases: "PEINH"}

	// These hold a part's whole evidence in one cell.
	History = &Role{Name: "history", Help: "A whole history in one cell, such as 2024-01: 3 0 1."}
	Lives   = &Role{Name: "lives", Help: "All of a part's lives in one cell, such as hours: 410 520 800+."}
	Repairs = &Role{Name: "repairs", Help: "All of a part's repair times in one cell, such as days: 6 9 14."}

	// Period is a column of a wide history. No flag names it: its header does.
	Period = &Role{Name: "history period"}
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
		Date, Year, Quantity, Life, Status, Censored, Count, Repair, Position, PricePer, History, Lives, Repairs, Ignore)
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
	return r == Quantity || r == Life || r == Count || r == Repair || r == PricePer || r == Period
}
