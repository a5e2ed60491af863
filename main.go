// Spares tells a plant which spare parts to stock, how many to order and when.
// With no command it opens the app; see spares --help.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/alecthomas/kong"
	"golang.org/x/term"

	"spares/data"
	"spares/data/report"
	"spares/model"
	"spares/model/field"
	"spares/model/human"
	"spares/model/plant"
	"spares/tui"
)

// version is set when a release is built.
var version string

// commands is the command line. An eg tag lists the examples for that command's help.
type commands struct {
	App      appCommand      `cmd:"" default:"withargs" help:"Open the app. This is what spares does with no command." eg:"parts.xlsx; parts.csv usage.csv --read-only"`
	Plan     planCommand     `cmd:"" help:"Print a policy for each part." eg:"plan parts.xlsx -o plan.xlsx; plan parts.csv --default lead_time=30 --set service_level=98%; plan --part FP --method all"`
	Explain  explainCommand  `cmd:"" help:"Print one part's calculation, line by line." eg:"explain --part FP --method hw-normal; explain parts.csv --part 00417 -o handout.md"`
	Sweep    sweepCommand    `cmd:"" help:"Plan one part as one input moves." eg:"sweep --part FP --field lead_time --from 2wk --to 3months --steps 6"`
	Orders   ordersCommand   `cmd:"" help:"List what to order now, the most urgent first." eg:"orders; orders parts.xlsx -o today.xlsx"`
	Fit      fitCommand      `cmd:"" help:"Fit life distributions to failure records." eg:"fit; fit lives.csv; fit replacements.csv --part pump-seal"`
	Forecast forecastCommand `cmd:"" help:"Classify, forecast and test each part's history." eg:"forecast usage.csv; forecast --part KT4 --alpha 0.1"`
	Simulate simulateCommand `cmd:"" help:"Compare promised with simulated service and cost." eg:"simulate; simulate --part FP --method all --years 500 --seed 7"`
	Backtest backtestCommand `cmd:"" help:"Replay each method on the last periods of the history." eg:"backtest; backtest usage.csv --holdout 24"`
	Budget   budgetCommand   `cmd:"" help:"Plan all parts together for the best use of the money." eg:"budget --fill 95%; budget parts.xlsx --limit 250000 -o plan.csv"`
	Check    checkCommand    `cmd:"" help:"Show how each file and column was understood, and every problem." eg:"check export.xlsx; check export.csv --map 'Qty p.a.=demand'"`
	Example  exampleCommand  `cmd:"" help:"Write the examples, as a start for your own files." eg:"example my-parts.xlsx; example my-plant/"`

	Version kong.VersionFlag `help:"Print the version."`
}

// input is the files and how to read them.
type input struct {
	Files    []string `arg:"" optional:"" name:"file" help:"CSV, TSV or .xlsx files, a folder, or - for standard input. With none, the built-in examples."`
	Part     []string `sep:"none" placeholder:"ID" help:"Only this part."`
	Set      []string `sep:"none" placeholder:"FIELD=VALUE" help:"Give every part this value."`
	Default  []string `sep:"none" placeholder:"FIELD=VALUE" help:"Give this value to the parts that have none."`
	Map      []string `sep:"none" placeholder:"HEADER=FIELD" help:"Read the column with this header as this field."`
	Where    []string `sep:"none" placeholder:"HEADER=VALUE" help:"Read only the rows with this value, such as those of one site."`
	Sheet    []string `sep:"none" placeholder:"NAME" help:"Read only this sheet of a workbook."`
	Decimal  string   `placeholder:"point|comma" help:"The decimal mark, where a column does not show it (1.250)."`
	Dates    string   `placeholder:"dmy|mdy|ymd" help:"The order of dates, where a column does not show it (03/04/2025)."`
	Encoding string   `placeholder:"NAME" help:"The code page of text that is not Unicode, where it is not Windows-1252."`
}

// output is where a table goes, and in what form.
type output struct {
	Format string `placeholder:"table|csv|json|md" enum:",table,csv,json,md,markdown,text" default:"" help:"The form of the results: table, unless the name after -o says otherwise."`
	Output string `short:"o" placeholder:"FILE" help:"Write the results to a .csv, .json, .xlsx or .md file."`
}

// tabular is what the commands that turn files into a table share.
type tabular struct {
	input
	output
}

type methodFlag struct {
	Method string `placeholder:"NAME" enum:",all,${methods}" default:"" help:"One of ${methods}, or all. Without it, each part's own."`
}

type appCommand struct {
	input
	Lesson     []string `sep:"none" placeholder:"FILE" help:"Add a lesson of your own, and open at Learn."`
	ReadOnly   bool     `help:"Explore only: never write a file or open another."`
	ASCII      bool     `name:"ascii" help:"Draw in pure ASCII."`
	Glyphs     string   `placeholder:"braille|blocks|ascii" enum:",braille,blocks,ascii" default:"" help:"What to draw charts with, where the terminal's name misleads."`
	Background string   `placeholder:"dark|light" enum:",dark,light" default:"" help:"The terminal's background, where it does not say."`
}

func (c *appCommand) Run(s *streams) error {
	if err := tui.CheckTerminal(s.out); err != nil {
		return err
	}
	open := data.Inspect // the app can ask about what it does not recognise
	if c.ReadOnly {
		open = data.Open
	}
	book, err := open(c.Files, c.options(s))
	if err != nil {
		return err
	}
	if c.ASCII {
		c.Glyphs = "ascii"
	}
	return tui.Run(book, tui.Options{Parts: c.Part, Lessons: c.Lesson, ReadOnly: c.ReadOnly, Glyphs: c.Glyphs, Background: c.Background}, s.in, s.out, s.notes)
}

type planCommand struct {
	tabular
	methodFlag
}

func (c *planCommand) Run(s *streams) error {
	return c.reportPlans(s, func(book *data.Book, parts []*model.Part) (report.Table, *report.Refusals, error) {
		table, refusals := report.Plan(book, parts, c.methods)
		return table, refusals, nil
	})
}

type explainCommand struct {
	tabular
	methodFlag
}

func (c *explainCommand) Run(s *streams) error {
	book, part, err := c.loadOne(s)
	if err != nil {
		return err
	}
	plans := part.Plans(c.methods(part)...)
	if report.Locate(book, &plans[0]); plans[0].Err != nil {
		return plans[0].Err
	}
	if err := c.spare(book); err != nil {
		return err
	}
	return report.WriteHandout(s.out, c.Output, c.format(), plans)
}

type sweepCommand struct {
	tabular
	methodFlag
	Field string `required:"" placeholder:"FIELD" help:"The input to move."`
	From  string `placeholder:"VALUE" help:"Its first value, with a unit if you like. Without it, somewhat below the part's own."`
	To    string `placeholder:"VALUE" help:"Its last value."`
	Steps int    `default:"11" help:"How many values."`
}

func (c *sweepCommand) Run(s *streams) error {
	book, part, err := c.loadOne(s)
	if err != nil {
		return err
	}
	table, err := report.Sweep(part, report.Range{Field: c.Field, From: c.From, To: c.To, Steps: c.Steps}, c.methods)
	if err != nil {
		return err
	}
	return c.write(s, book, table)
}

type fitCommand struct{ tabular }

func (c *fitCommand) Run(s *streams) error {
	return c.report(s, func(_ *data.Book, parts []*model.Part) (report.Table, bool, error) { return report.Fit(parts) })
}

type forecastCommand struct {
	tabular
	Alpha *float64 `placeholder:"0..1" help:"Fix the smoothing constant."`
}

func (c *forecastCommand) Run(s *streams) error {
	return c.report(s, func(_ *data.Book, parts []*model.Part) (report.Table, bool, error) {
		return report.Forecast(parts, c.Alpha)
	})
}

type ordersCommand struct {
	tabular
	All bool `help:"List the parts that need no order too."`
}

func (c *ordersCommand) Run(s *streams) error {
	return c.reportPlans(s, func(book *data.Book, parts []*model.Part) (report.Table, *report.Refusals, error) {
		return report.Orders(book, parts, c.All)
	})
}

type simulateCommand struct {
	tabular
	methodFlag
	Seed  uint64  `default:"1" help:"The same seed draws the same demand."`
	Years float64 `help:"How long to simulate. Without it, long enough for each part's intervals to be narrow."`
}

func (c *simulateCommand) Run(s *streams) error {
	return c.reportPlans(s, func(book *data.Book, parts []*model.Part) (report.Table, *report.Refusals, error) {
		return report.Simulate(book, parts, c.methods, c.Years, c.Seed)
	})
}

type backtestCommand struct {
	tabular
	Holdout *int `placeholder:"N" help:"How many of the last periods to hide and replay. Without it, a third, and at most two years."`
}

func (c *backtestCommand) Run(s *streams) error {
	holdout := 0
	if c.Holdout != nil {
		if holdout = *c.Holdout; holdout < 1 {
			return errors.New("--holdout must be 1 period or more")
		}
	}
	return c.report(s, func(book *data.Book, parts []*model.Part) (report.Table, bool, error) {
		b, err := plant.NewBacktest(context.Background(), book.Parts, parts, holdout, nil)
		if err != nil {
			return report.Table{}, false, err
		}
		return report.Backtest(b), b.Refused == 0, nil
	})
}

type budgetCommand struct {
	tabular
	Limit string `placeholder:"MONEY" help:"The most that stock may tie up."`
	Fill  string `placeholder:"95%" help:"Or the share of the plant's units to serve from the shelf."`
}

func (c *budgetCommand) Run(s *streams) error {
	return c.reportPlans(s, func(book *data.Book, parts []*model.Part) (report.Table, *report.Refusals, error) {
		return report.Budget(book, parts, c.Limit, c.Fill)
	})
}

type checkCommand struct{ tabular }

func (c *checkCommand) Run(s *streams) error {
	book, err := data.Inspect(c.Files, c.options(s))
	if err != nil {
		return err
	}
	checkup := report.Check(book)
	if s.partial = !checkup.OK(); c.Output == "" && cmp.Or(c.format(), report.Terminal) == report.Terminal {
		err = checkup.WriteTerminal(s.out, s.width())
	} else {
		err = c.write(s, book, checkup.Table())
	}
	return cmp.Or(err, book.Err())
}

type exampleCommand struct {
	Path  string `arg:"" help:"A .csv or .xlsx file, or a folder."`
	Force bool   `help:"Replace what is there."`
}

func (c *exampleCommand) Run(s *streams) error {
	written, err := data.WriteExamples(c.Path, c.Force)
	if err == nil {
		s.say("wrote " + written)
	}
	return err
}

func addExamples(k *kong.Kong) error {
	for _, command := range k.Model.Children {
		command.Detail = "Examples:\n\n    spares " + strings.ReplaceAll(command.Tag.Get("eg"), "; ", "\n    spares ")
	}
	k.Model.Detail = "Examples:\n\n    spares\n    spares parts.xlsx --read-only --ascii\n    spares plan parts.xlsx -o plan.xlsx\n    spares app --help"
	return nil
}

func (m *methodFlag) methods(p *model.Part) []*model.Method {
	if m.Method == "all" {
		return p.Methods()
	}
	return []*model.Method{cmp.Or(model.MethodNamed(m.Method), p.Method())}
}

func (in *input) options(s *streams) data.Options {
	return data.Options{Set: in.Set, Default: in.Default, Map: in.Map, Where: in.Where, Sheets: in.Sheet,
		Decimal: in.Decimal, Dates: in.Dates, Encoding: in.Encoding, Stdin: s.in, Home: data.DefaultHome()}
}

// load opens the files and returns the chosen parts.
func (in *input) load(s *streams) (*data.Book, []*model.Part, error) {
	for _, path := range in.Files {
		if info, err := os.Stat(path); path == "-" || err == nil && info.Size() > 16<<20 {
			debug.SetGCPercent(40) // a million parts then need a quarter less memory, and no more time
		}
	}
	book, err := data.Open(in.Files, in.options(s))
	if err != nil {
		return nil, nil, err
	}
	s.list(book.Notes)
	s.list(book.Problems)
	s.partial = len(book.Problems) > 0
	parts, err := book.Choose(in.Part)
	return book, parts, err
}

func (in *input) loadOne(s *streams) (*data.Book, *model.Part, error) {
	book, parts, err := in.load(s)
	if err != nil {
		return nil, nil, err
	}
	if len(parts) == 0 || len(in.Part) != 1 && len(parts) > 1 {
		return nil, nil, errors.New("this is for one part: name it with --part ID (spares plan lists them)")
	}
	book.Calibrate()
	return book, parts[0], nil
}

func (o *output) format() report.Format {
	switch o.Format {
	case "markdown":
		return report.Markdown
	case "text":
		return report.Terminal
	}
	return report.Format(o.Format)
}

// spare refuses to write results over a file that they were read from.
func (o *output) spare(book *data.Book) error {
	if book.Reads(o.Output) {
		return fmt.Errorf("-o %s would replace the file that is being read: give another name", o.Output)
	}
	return nil
}

func (o *output) write(s *streams, book *data.Book, t report.Table) (err error) {
	s.list(t.Notes)
	t.Notes = slices.Concat(book.Notes, t.Notes)
	format := o.format()
	if o.Output != "" && o.Output != "-" {
		if err := o.spare(book); err != nil {
			return err
		}
		if format == "" {
			if format, err = report.FormatOf(o.Output); err != nil {
				return err
			}
		}
		return t.WriteFile(o.Output, format)
	}
	if format == "" || format == report.Terminal {
		return t.WriteTerminal(s.out, s.width())
	}
	return t.Write(s.out, format)
}

// report writes the table that build makes of the chosen parts; whole is false where it has refused some.
func (c *tabular) report(s *streams, build func(*data.Book, []*model.Part) (t report.Table, whole bool, err error)) error {
	book, parts, err := c.load(s)
	if err != nil {
		return err
	}
	table, whole, err := build(book, parts)
	if err != nil {
		return err
	}
	s.partial = s.partial || !whole
	return c.write(s, book, table)
}

// reportPlans is report for a table whose parts are planned, or refused, as it is written.
func (c *tabular) reportPlans(s *streams, build func(*data.Book, []*model.Part) (report.Table, *report.Refusals, error)) error {
	var refusals *report.Refusals
	var all int
	err := c.report(s, func(book *data.Book, parts []*model.Part) (t report.Table, whole bool, err error) {
		book.Calibrate()
		all = len(parts)
		t, refusals, err = build(book, parts)
		return t, true, err
	})
	if err != nil {
		return err
	}
	reasons := refusals.Reasons()
	if s.list(reasons); len(reasons) == all {
		return errors.New("no part could be planned; spares check shows how the files were read")
	}
	s.partial = s.partial || len(reasons) > 0
	return nil
}

// streams are a run's standard files, and what it has learnt of its exit status.
type streams struct {
	in         io.Reader
	out, notes io.Writer
	partial    bool // some rows could not be done, and the rest were
}

// width returns the width of the terminal that results go to, or 0.
func (s *streams) width() (columns int) {
	if f, ok := s.out.(*os.File); ok {
		columns, _, _ = term.GetSize(int(f.Fd()))
	}
	return max(0, columns)
}

func (s *streams) say(line string) { fmt.Fprintln(s.notes, "spares:", report.Text(line)) }

func (s *streams) list(lines []string) {
	const most = 40
	for _, line := range lines[:min(most, len(lines))] {
		s.say(line)
	}
	if len(lines) > most {
		s.say(fmt.Sprintf("and %s more; spares check lists them all", human.Int(len(lines)-most)))
	}
}

func versionText() string {
	built := ""
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" {
		built = info.Main.Version
	}
	return "spares " + cmp.Or(version, built, "development build")
}

// run returns the exit status: 0 done, 1 done but for some rows, 2 nothing done.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	s, answered := &streams{in: stdin, out: stdout, notes: stderr}, false
	parser := kong.Must(&commands{}, kong.Name("spares"), kong.Writers(stdout, stderr),
		kong.Description("Which spare parts to stock, how many to order, and when."), kong.PostBuild(addExamples),
		kong.Exit(func(int) { answered = true }), // after --help and --version
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 100}), kong.WithHyphenPrefixedParameters(true),
		kong.Vars{"version": versionText(), "methods": strings.Join(field.Method.Choices, ", ")})
	command, err := parser.Parse(args)
	if answered {
		return 0
	}
	if err != nil {
		err = fmt.Errorf("%s; see spares --help", strings.Replace(err.Error(), `of "",`, "of ", 1)) // "" is a flag left out
	} else {
		err = command.Run(s)
	}
	switch {
	case err != nil:
		s.say(err.Error())
		return 2
	case s.partial:
		return 1
	}
	return 0
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
