package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// currencies maps the ways of writing a currency, in lower case, to its label.
var currencies = func() map[string]string {
	m := map[string]string{"rp": "Rp", "rupiah": "Rp", "rm": "RM", "ringgit": "RM", "rs": "Rs", "kr": "kr", "zł": "zł",
		"euro": "EUR", "euros": "EUR", "dollar": "$", "dollars": "$", "yen": "JPY", "baht": "THB"}
	for code := range strings.FieldsSeq(`USD EUR GBP JPY CNY RMB INR IDR MYR SGD THB VND PHP KRW TWD HKD AUD NZD CAD CHF
		SEK NOK DKK PLN CZK HUF RON TRY RUB ZAR NGN KES EGP AED SAR QAR PKR BDT LKR BRL MXN ARS CLP COP PEN`) {
		m[strings.ToLower(code)] = code
	}
	return m
}()

// Currency returns the label of a currency's sign, code or name, such as £, US$, Rp. or Euro.
func Currency(word string) (string, bool) {
	sign, size := utf8.DecodeLastRuneInString(word)
	if country := word[:len(word)-size]; unicode.Is(unicode.Sc, sign) {
		return word, len(country) <= 2 && strings.TrimFunc(country, unicode.IsUpper) == ""
	}
	label, ok := currencies[strings.ToLower(strings.TrimSuffix(word, "."))]
	return label, ok
}

// WholeOnly reports whether a currency has no thousandths, so that 1.250 of it is over a thousand.
func WholeOnly(label string) bool { return label == "Rp" || label == "IDR" || label == "VND" }
