// Package lesson reads lessons: plain text files that set up some parts, and
// then say what to show and what to try, a step at a time. docs/lessons.md gives the format.
package lesson

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"spares/data"
	"spares/data/internal/disk"
	"spares/model"
	"spares/model/field"
)

// A Lesson is a few steps on parts of its own.
type Lesson struct {
	File         string
	Title, About string
	Steps        []Step
}

// A Step is one thing to see and try.
type Step struct {
	Title            string
	Parts            []*model.Part // as the step begins
	Selected         int           // the place in Parts of the part in view
	Show             []string      // a screen, then the words that name its pane
	ShowLine         int           // the line on which Show was given
	Say, Try, Notice Text
}

//go:embed builtin/*.txt
var builtin embed.FS

// Builtin returns the lessons that come with the app.
func Builtin() ([]*Lesson, error) {
	names, _ := fs.Glob(builtin, "builtin/*.txt") // the pattern is sound
	lessons := make([]*Lesson, len(names))
	for i, name := range names {
		text, err := builtin.ReadFile(name)
		if err == nil {
			lessons[i], err = parse(name, string(text))
		}
		if err != nil {
			return nil, err
		}
	}
	return lessons, nil
}

// Load reads a lesson file. Its error names the first faulty line.
func Load(path string) (*Lesson, error) {
	const largest = 1 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, disk.Explain("read", path, err)
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, largest+1))
	switch {
	case err != nil:
		return nil, disk.Explain("read", path, err)
	case len(text) > largest || slices.Contains(text, 0):
		return nil, fmt.Errorf("%s is not a lesson: save it as plain UTF-8 text of under 1 MB", path)
	}
	return parse(path, string(text))
}

// A statement is "key: value", with any indented lines after it joined on.
type statement struct {
	line       int
	key, value string
}

func statements(text string) []statement {
	var all []statement
	for i, line := range strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n") {
		switch trimmed := strings.TrimSpace(line); {
		case trimmed == "" || trimmed[0] == '#':
		case (line[0] == ' ' || line[0] == '\t') && len(all) > 0:
			all[len(all)-1].value += " " + trimmed
		default:
			key, value, _ := strings.Cut(trimmed, ":")
			all = append(all, statement{i + 1, strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(value)})
		}
	}
	return all
}

type parser struct {
	Lesson
	step *Step // the step being read; before the first, what that will start from
}

func parse(file, text string) (*Lesson, error) {
	p := parser{Lesson: Lesson{File: file}, step: &Step{Show: []string{"workbench"}}}
	line := 1
	for _, s := range statements(text) {
		line = s.line
		if err := p.take(s); err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", file, line, err)
		}
	}
	switch {
	case p.Title == "":
		return nil, fmt.Errorf("%s, line 1: the lesson has no title; start with title: and its name", file)
	case len(p.Steps) == 0:
		return nil, fmt.Errorf("%s, line %d: the lesson has no steps; add step: and a heading", file, line)
	}
	return &p.Lesson, nil
}

func (p *parser) take(s statement) (err error) {
	texts := map[string]*Text{"say": &p.step.Say, "try": &p.step.Try, "notice": &p.step.Notice}
	switch s.key {
	case "title":
		p.Title = s.value
	case "about":
		p.About = s.value
	case "part":
		return p.addPart(s.value)
	case "examples":
		return p.addExamples(s.value)
	case "step":
		if len(p.step.Parts) == 0 {
			return errors.New("there is no part to show; put a part: or examples: line before the first step")
		}
		p.Steps = append(p.Steps, Step{Title: s.value, Parts: slices.Clone(p.step.Parts), Selected: p.step.Selected, Show: p.step.Show, ShowLine: p.step.ShowLine})
		p.step = &p.Steps[len(p.Steps)-1]
	case "show":
		if p.step.Show, p.step.ShowLine = strings.Fields(s.value), s.line; s.value == "" {
			return errors.New("show: needs a screen, such as workbench gamma")
		}
	case "select":
		return p.choose(s.value)
	case "set":
		if len(p.step.Parts) == 0 {
			return errors.New("there is no part to set; put a part: line first")
		}
		return p.set(s.value)
	case "say", "try", "notice":
		if len(p.Steps) == 0 {
			return fmt.Errorf("%s: belongs to a step; put a step: line before it", s.key)
		}
		*texts[s.key], err = parseText(s.value)
	default:
		return fmt.Errorf("%q is not a word of lessons; start the line with title, about, part, examples, step, show, select, set, say, try or notice, and a colon", s.key)
	}
	return err
}

func (p *parser) addPart(settings string) error {
	key := len(p.step.Parts) + 1
	p.step.Parts, p.step.Selected = append(p.step.Parts, &model.Part{Key: key, ID: fmt.Sprint("P", key)}), key-1
	return p.set(settings)
}

func (p *parser) addExamples(selected string) error {
	book, err := data.Open(nil, data.Options{})
	if err != nil {
		return err
	}
	for _, part := range book.Parts {
		part.Key = len(p.step.Parts) + 1
		p.step.Parts = append(p.step.Parts, part)
	}
	if selected == "" {
		return nil
	}
	return p.choose(selected)
}

func (p *parser) choose(id string) error {
	if p.step.Selected = slices.IndexFunc(p.step.Parts, func(part *model.Part) bool { return part.ID == id }); p.step.Selected < 0 {
		return fmt.Errorf("there is no part %q; give the number of one of the lesson's parts", id)
	}
	return nil
}

// set edits the selected part, which must be fit to plan afterwards.
func (p *parser) set(text string) error {
	changes, err := parseSettings(text)
	if err != nil {
		return err
	}
	part := changes.apply(p.step.Parts[p.step.Selected])
	p.step.Parts[p.step.Selected] = part
	_, err = part.Inputs()
	return err
}

// settings are "field=value" pairs, parted by semicolons. An empty value empties its field.
type settings []setting

type setting struct {
	field *field.Field
	value field.Value
	empty bool
}

func parseSettings(text string) (settings, error) {
	var all settings
	for pair := range strings.SplitSeq(text, ";") {
		if strings.TrimSpace(pair) == "" {
			continue
		}
		name, value, paired := strings.Cut(pair, "=")
		s := setting{field: field.Named(strings.TrimSpace(name)), empty: strings.TrimSpace(value) == ""}
		if !paired || s.field == nil {
			return nil, fmt.Errorf("%q is not field=value; name a field of the parts table, such as lead_time=30", strings.TrimSpace(pair))
		}
		var err error
		if s.value, err = data.ParseValue(s.field, value); err != nil && !s.empty {
			return nil, fmt.Errorf("%s: %w", s.field.Name, err)
		}
		all = append(all, s)
	}
	return all, nil
}

func (all settings) apply(p *model.Part) *model.Part {
	p = p.Clone()
	for _, s := range all {
		if p.Unset(s.field); !s.empty {
			p.Set(s.field, s.value)
		}
	}
	return p
}
