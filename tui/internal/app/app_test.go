package app_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"spares/data"
	"spares/tui/internal/app"
	"spares/tui/internal/apptest"
	"spares/tui/internal/theme"
)

// awkward has names that are wide, combining or hostile, and parts at the edges of the models.
const awkward = "part,name,price,lead_time,demand,demand_sd,2024-01,2024-02,2024-03,2024-04,2024-05,2024-06\n" +
	"軸受-1,深溝玉軸受 シールド形 とても長い名前の部品です,120,45,48,12,,,,,,\n" +
	"C-2,Joint e\u0301tanche 👩‍🔧 ปะเก็น,9,0,,,0,3,0,0,1,0\n" +
	"E-3,\x1b[31mred\x07\u202e,,30,0,,,,,,,\n" +
	"N-4,No lead time,5,,3,,,,,,,\n" +
	"Z-5,Never moved,700,90,,,0,0,0,0,0,0\n" +
	"S-6,Certain,1e9,400,900,0,,,,,,\n"

func TestWorkbenchLayout(t *testing.T) {
	const part = "part,name,demand,demand_sd,lead_time,order_cost,holding_cost,shortage_cost\nSS,Widget,1300,150,1 month,8,0.225,7.5\n"
	for _, size := range [][2]int{{80, 24}, {140, 42}} {
		d := apptest.Open(t, size[0], size[1], apptest.File(t, "parts.csv", part))
		apptest.Golden(t, fmt.Sprintf("testdata/workbench-%dx%d.txt", size[0], size[1]), d.Screen()+"\n")
	}
}

func TestTooSmallSaysWhatIsNeeded(t *testing.T) {
	apptest.Open(t, 40, 10).Sees("Too small", "50×14").Resize(80, 24).Sees("Mechanical seal")
}

func TestHelpListsTheScreensKeys(t *testing.T) {
	d := apptest.Open(t, 80, 24).Press("?").Sees("Lay all methods side by side")
	d.Press("end").Sees("Quit at once").Press("q").Lacks("Quit at once")
	if d.Press("esc", "esc"); d.Quit {
		t.Error("closing the help, or esc, ended the app")
	}
}

// checkFrame fails unless the frame fits the terminal and holds nothing that it should not be sent.
func checkFrame(t *testing.T, d *apptest.Driver, width, height int, ascii bool, after []string) {
	t.Helper()
	screen := d.Screen()
	lines := strings.Split(screen, "\n")
	fault := ""
	for _, line := range lines {
		if ansi.StringWidth(line) > width {
			fault = "a line is too long"
		}
	}
	for _, bad := range []string{"NaN", "+Inf", "-Inf", "%!", "\x1b", "\x07", "\u202e"} {
		if strings.Contains(screen, bad) {
			fault = fmt.Sprintf("it shows %q", bad)
		}
	}
	if len(lines) > max(1, height) || ascii && strings.ContainsFunc(screen, func(r rune) bool { return r > 127 }) {
		fault = "it is too tall, or not ASCII"
	}
	if fault != "" {
		t.Fatalf("at %d×%d %s, after %v:\n%s", width, height, fault, after, screen)
	}
}

func TestWideNamesKeepTheBordersStraight(t *testing.T) {
	d := apptest.Open(t, 140, 42, apptest.File(t, "parts.csv", awkward))
	for range 3 {
		for _, line := range strings.Split(d.Screen(), "\n")[3:41] {
			if ansi.StringWidth(line) != 140 {
				t.Fatalf("a row of boxes is %d wide:\n%s", ansi.StringWidth(line), d.Screen())
			}
		}
		d.Press("]")
	}
}

// A read-only session takes random keys and sizes on every screen, and leaves no trace on the disk.
// PRESSES in the environment makes the run longer.
func TestAnyKeysAtAnySize(t *testing.T) {
	names := strings.Fields(`1 2 3 4 5 6 tab tab tab shift+tab enter enter esc esc esc up down down down left right right shift+left shift+right
		[ ] ] z e m d v a b c n X u ctrl+r space , . + - < > / ? i y r s t o x C F S R p ctrl+s pgdown home end delete 0 9`)
	presses, _ := strconv.Atoi(os.Getenv("PRESSES"))
	for seed, glyphs := range []theme.Glyphs{theme.Braille, theme.Blocks, theme.ASCII} {
		apptest.Isolate(t)
		paths := []string{apptest.File(t, "parts.csv", awkward)}
		book, err := data.Open(paths[:seed%2], data.Options{Home: data.DefaultHome()})
		if err != nil {
			t.Fatal(err)
		}
		width, height := 80, 24
		d := apptest.Start(t, width, height, app.Config{Book: book, ReadOnly: true})
		d.Theme = theme.Plain(glyphs)
		random := rand.New(rand.NewPCG(uint64(seed), uint64(presses)))
		var pressed []string
		for range max(presses, 600) {
			switch random.IntN(16) {
			case 0:
				width, height = random.IntN(60), random.IntN(18)
			case 1, 2:
				width, height = 50+random.IntN(130), 14+random.IntN(40)
			}
			pressed = append(pressed[max(0, len(pressed)-30):], names[random.IntN(len(names))])
			d.Resize(width, height).Press(pressed[len(pressed)-1]).Tick(1)
			checkFrame(t, d, width, height, glyphs == theme.ASCII, pressed)
		}
		home, _ := os.ReadDir(os.Getenv("HOME"))
		beside, _ := os.ReadDir(filepath.Dir(paths[0]))
		if text, _ := os.ReadFile(paths[0]); len(home) > 0 || len(beside) != 1 || string(text) != awkward {
			t.Errorf("a read-only session wrote to the disk: %v %v", home, beside)
		}
	}
}
