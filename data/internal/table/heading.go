package table

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/width"

	"spares/data/internal/notation"
	"spares/model/field"
)

// A Meaning is what a header says about its column.
type Meaning struct {
	Role     *Role // nil where the column is only kept
	Unit     field.Unit
	Measure  string // what lives are counted in, where that is not time
	Currency string
	Percent  bool
	// Scale is what a bare number is multiplied by, as under Price (thousands), Usage (6 months) or MTTR (minutes); 0 is 1.
	Scale float64

	rank int // among the role's aliases; 0 is its own name, and -1 a flag
}

// lifeByUnit is the rank of a column of lives that is headed only by their unit.
const lifeByUnit = 99

var abbreviations = map[string]string{
	"number": "no", "nr": "no", "num": "no", "nbr": "no", "nomor": "no", "nombor": "no", "#": "no", "/": "per",
	"quantity": "qty", "qnty": "qty", "minimum": "min", "minimal": "min", "maximum": "max", "maksimum": "max", "maksimal": "max", "maks": "max",
	"description": "desc", "descr": "desc", "average": "avg", "costs": "cost", "reference": "ref", "pt": "point", "lvl": "level",
	"std": "sd", "stdev": "sd", "stddev": "sd", "sigma": "sd", "deviation": "sd", "dev": "sd", "percent": "%", "pct": "%", "persen": "%",
	"sze": "size",
}

// words splits a header into words in lower case. Each currency sign, %, # and / is a word too.
func words(header string) []string {
	var b strings.Builder
	last := ' '
	for _, r := range strings.ReplaceAll(width.Fold.String(header), "(s)", "s") {
		switch {
		case unicode.Is(unicode.Sc, r) || strings.ContainsRune("%#/", r):
			b.WriteString(" " + string(r) + " ")
		case !unicode.IsLetter(r) && !unicode.IsNumber(r):
			b.WriteByte(' ')
		case unicode.IsLower(last) && unicode.IsUpper(r), unicode.IsDigit(last) != unicode.IsDigit(r):
			b.WriteString(" " + string(r))
		default:
			b.WriteRune(r)
		}
		last = r
	}
	return strings.Fields(strings.ToLower(b.String()))
}

// abbreviate gives each word its usual short form.
func abbreviate(all []string) []string {
	var short []string
	for _, word := range all {
		if abbreviation, ok := abbreviations[word]; ok {
			word = abbreviation
		}
		switch last := len(short) - 1; {
		case last >= 0 && word == "sd" && (short[last] == "sd" || short[last] == "standard"):
			short[last] = "sd"
		case last >= 0 && word == "a" && short[last] == "p":
			short[last] = "annual"
		default:
			short = append(short, word)
		}
	}
	return short
}

// Key is a header without its case, spacing and punctuation.
func Key(header string) string {
	if key := strings.Join(words(header), ""); key != "" {
		return key
	}
	return strings.TrimSpace(header)
}

var vocabulary = sync.OnceValue(func() map[string][]Meaning {
	v := map[string][]Meaning{}
	// A name that two roles share goes to the later, unless only the earlier suits its unit: "Holding cost (%)".
	for _, role := range slices.Backward(Roles()) {
		for rank, alias := range strings.Split(strings.TrimSuffix(role.Name+","+role.aliases, ","), ",") {
			for _, key := range slices.Compact([]string{Key(alias), strings.Join(abbreviate(words(alias)), "")}) {
				v[key] = append(v[key], Meaning{Role: role, rank: rank})
			}
		}
	}
	return v
})

// Recognise returns the meaning of a header. It must be a known name in whole,
// with nothing about it but a unit that suits: there is no guessing.
func Recognise(header string) Meaning {
	if len(header) > 120 {
		return Meaning{}
	}
	all := abbreviate(words(header))
	for from := 0; from < len(all); from++ {
		for to := len(all); to > from; to-- {
			for _, m := range vocabulary()[strings.Join(all[from:to], "")] {
				if m.qualify(all[:from]) && m.qualify(all[to:]) && !m.averaged(all) {
					return m
				}
			}
		}
		if _, isUnit := field.ParseUnit(all[from]); (!isUnit || len(all[from]) < 3) && !slices.Contains(estimates, all[from]) && !opensSpan(all, from) {
			break
		}
	}
	// Lives may be headed by their unit alone.
	if m := (Meaning{Role: Life, rank: lifeByUnit}); m.qualify(all) && (m.Measure != "" || m.Unit != field.NoUnit && len(header) > 2 && !slices.ContainsFunc(all, perTime)) {
		return m
	}
	return Meaning{}
}

// perTime reports whether a word makes a rate of a unit of time, as "per" and "yearly" do.
func perTime(word string) bool {
	return word == "per" || word == "annual" || strings.HasSuffix(word, "ly") || strings.HasSuffix(word, "nan")
}

var (
	estimates  = strings.Fields("avg mean est estimated expected rata")
	recently   = strings.Fields("last past terakhir")
	fillers    = strings.Fields("per in dalam each unit units pcs pc ea piece pieces item qty buah us")
	lifeWords  = strings.Fields("operating running run operasi to at failure of")
	measures   = strings.Fields("miles mileage km kilometres kilometers cycles revolutions revs starts landings strokes operations shots rounds tonnes siklus")
	magnitudes = strings.Fields("thousand thousands million millions")
)

// qualify takes in the words beside a name, and reports whether all of them suit its role.
func (m *Meaning) qualify(rest []string) bool {
	f, lasting := m.Role.Field, m.Role == Life || m.Role == Repair
	if f == nil {
		f = &field.Field{}
	}
	rate := f.Kind == field.Rate || f.Kind == field.Deviation || f == field.HoldingRate
	for i := 0; i < len(rest); i++ {
		if taken := m.takeScale(rest[i:]); taken > 0 {
			i += taken - 1
			continue
		}
		word := rest[i]
		unit, isUnit := field.ParseUnit(word)
		if !isUnit && len(word) > 5 {
			unit, isUnit = field.ParseUnit(strings.TrimPrefix(word, "se")) // setahun: a year
		}
		currency, isCurrency := notation.Currency(word)
		switch {
		case word == "a" && i+1 < len(rest):
		case isUnit && word != "a" && m.Unit == field.NoUnit && (lasting || f.Kind == field.Duration || rate && !strings.HasSuffix(word, "s")):
			m.Unit = unit
		case isCurrency && f.Money:
			m.Currency = currency
		case word == "%" && f.Kind == field.Share:
			m.Percent = true
		case m.Role == Life && (slices.Contains(magnitudes, word) && i+1 < len(rest) && m.Unit == field.NoUnit ||
			slices.ContainsFunc(measures, func(measure string) bool { return strings.HasSuffix(word, measure) })):
			m.Measure = strings.TrimSpace(m.Measure + " " + word)
		case m.Role == PricePer: // "per unit" is of anything, and dividing prices by it is no small mistake
			return false
		case slices.Contains(fillers, word) && m.Role.numeric():
		case slices.Contains(estimates, word) && f.Numeric() && f.Group != field.GroupToday:
		case slices.Contains(lifeWords, word) && (m.Role == Life || f.Running):
		case word == "calendar" && f.Kind == field.Duration, word == "order" && f == field.OrderCost, slices.Contains(recently, word) && f == field.Demand:
		case slices.ContainsFunc(vocabulary()[word], func(again Meaning) bool { return again.Role == m.Role }) && f.Kind != field.Text:
		default:
			return false
		}
	}
	return m.Measure == "" || m.Unit == field.NoUnit
}

// Assign returns the meaning of a header that the user has mapped. The target
// is a role's name, with perhaps a unit, which else comes from the header.
func Assign(header, target string) (Meaning, bool) {
	if strings.TrimSpace(target) == "" {
		target = Ignore.Name
	}
	m := Recognise(target)
	m.rank = -1
	if m.Role == nil {
		return m, false
	}
	whole := abbreviate(words(header))
	for all := whole; len(all) > 0; all = all[1:] {
		for _, some := range [][]string{all, all[:min(2, len(all))], all[:1]} {
			if own := m; len(some[0]) > 1 || len(some) > 1 && isCount(some[0]) || len(some) == 1 && len(all) == 1 {
				if own.qualify(some) && !own.averaged(whole) {
					m = own
				}
			}
		}
	}
	return m, true
}
