package learn

import (
	"fmt"
	"slices"
	"strings"

	"spares/data"
	"spares/data/lesson"
	"spares/model"
	"spares/tui/internal/canvas"
	"spares/tui/internal/desk"
	"spares/tui/internal/keys"
	"spares/tui/internal/session"
	"spares/tui/internal/theme"
)

// A player is one step of a lesson. Each step gets a new desk, so it starts as
// its author meant whatever was tried in the step before.
type player struct {
	*desk.Desk
	lesson *lesson.Lesson
	step   int
	shown  bool // the step's pane exists

	wordsFor *model.Part
	words    [][]canvas.Span
}

func play(shell *session.Shell, l *lesson.Lesson, i int) *player {
	step := l.Steps[i]
	p := &player{Desk: desk.New(session.New(shell, &data.Book{Parts: step.Parts})), lesson: l, step: i}
	p.Select(step.Selected)
	p.shown = p.Show(step.Show[0], step.Show[1:]...)
	return p
}

// Load reads a lesson file and checks that the panes which it names exist.
func Load(path string) (*lesson.Lesson, error) {
	l, err := lesson.Load(path)
	if err != nil {
		return nil, err
	}
	for i, step := range l.Steps {
		if !play(&session.Shell{}, l, i).shown {
			return nil, fmt.Errorf("%s, line %d: there is no pane %q; name a screen and its pane, such as workbench gamma or what-if sweep lead_time",
				path, step.ShowLine, strings.Join(step.Show, " "))
		}
	}
	return l, nil
}

func expand(text lesson.Text, p *model.Part) []canvas.Span {
	var spans []canvas.Span
	text.Expand(p, func(s string, computed bool) {
		if computed {
			spans = append(spans, canvas.S(theme.Strong, s))
		} else {
			spans = append(spans, canvas.S(theme.Text, s))
		}
	})
	return spans
}

// paragraphs returns the step's words, with their numbers worked out for the part as it stands.
func (p *player) paragraphs() [][]canvas.Span {
	if part := p.Part(); part != nil && part != p.wordsFor {
		step := p.lesson.Steps[p.step]
		p.wordsFor, p.words = part, [][]canvas.Span{expand(step.Say, part), nil}
		for i, text := range []lesson.Text{step.Try, step.Notice} {
			if !text.Empty() {
				lead := canvas.S(theme.Accent, []string{"Try: ", "Notice: "}[i])
				p.words[1] = slices.Concat(p.words[1], []canvas.Span{lead}, expand(text, part), []canvas.Span{{Text: " "}})
			}
		}
	}
	return p.words
}

func (p *player) draw(v canvas.View) {
	var lines [][]canvas.Span
	for _, spans := range p.paragraphs() {
		if len(spans) > 0 {
			lines = append(lines, v.Inset(1, 0).Lines(spans...)...)
		}
	}
	rows := v.Rows(1, min(len(lines), v.Height()/2), 1, canvas.Flex)
	title := rows[0].Inset(1, 0)
	end := title.Right(0, theme.Muted, fmt.Sprintf("step %d of %d", p.step+1, len(p.lesson.Steps)))
	title.Sub(0, 0, end-1, 1).Spans(0, 0, canvas.S(theme.Title, p.lesson.Steps[p.step].Title), canvas.S(theme.Muted, " · "+p.lesson.Title))
	for y, line := range lines {
		rows[1].Inset(1, 0).Spans(0, y, line...)
	}
	rows[2].Fill(theme.Accent, '─')
	p.Draw(rows[3])
}

// hints returns the pane's own hints, without those that a lesson has its own use for.
func (p *player) hints() []keys.Key {
	return slices.DeleteFunc(slices.Clone(p.Keys()), func(k keys.Key) bool {
		return k.Help().Key == keys.Back.Help().Key || k.Help().Key == keys.Save.Help().Key
	})
}
