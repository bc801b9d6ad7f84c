package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"net"
	"net/http"
	"os/signal"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netmap"
)

const (
	loopback     = "127.0.0.1"
	readTimeout  = 30 * time.Second
	stopDeadline = 2 * time.Second
)

type serveJob struct {
	console  *console
	scenario scenario
	sites    siteFlags
	addr     string
	log      serveLog
}

func newServe(c *console) *cobra.Command {
	job := serveJob{console: c}
	cmd := &cobra.Command{
		Use:   "serve NETWORK",
		Short: "Edit a network on a map in the browser",
		Long: `Serve shows the forest on a live map, at the address that it prints. Click a road
to see its detour and what closing it would cost, close it, or change its cost.
Draw a new road, or an area to close.

With --sites, the map shows how far each is from a source, as access does, and
says after every edit whom that cut off, or whose travel it changed.

NETWORK itself is never changed. Each edit is on disk before it is answered, in a
log that apply and --edits replay, and from which --log resumes. The edits of
--edits and --close go into the log too, unless it has them. Ctrl-C stops the server.`,
		Example: `  planemsf serve roads.geojson
  planemsf serve roads.geojson --log roads.edits.geojsonl --addr localhost:8080
  planemsf serve roads.geojson --sites villages.csv --demand people --sources clinics.csv`,
		Args:        namedArgs,
		Annotations: leading("log addr edits close sites sources demand speed"),
		RunE:        work(job.run),
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&job.log.named, "log", "", "add each edit to `FILE`, and resume from it if it exists (default: a new log in your state folder)")
	cmd.Flags().StringVar(&job.addr, "addr", loopback+":0", "listen on `HOST:PORT`; port 0 picks a free one")
	cmd.Flags().BoolVar(&c.json, "json", false, "print JSON, one object a line, in place of text")
	cmd.Flags().StringArrayVar(&job.sites.files, "sites", nil, "show the sites in `FILE`, and what each edit does to them; may be repeated")
	job.sites.addAccessFlags(cmd)
	job.sites.addFlags(cmd, c, &job.scenario)
	needSites(cmd, "within", "service-rate")
	setNeed(cmd, anySource, "within", "service-rate")
	return cmd
}

func (j *serveJob) run(args []string) error {
	inputs, err := j.scenario.inputs(append(j.sites.inputs(), args...))
	if err != nil {
		return err
	}
	if err := cmp.Or(j.log.check(j.console, inputs), j.sites.checkRate()); err != nil {
		return err
	}
	host, port, err := splitAddr(j.addr)
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if err != nil {
		return fmt.Errorf("%w; --addr picks another address", err)
	}
	defer func() { _ = listener.Close() }()
	defer j.log.close(j.console)
	editor, totals, err := j.load(args[0], host)
	if err != nil {
		return err
	}
	stopped, release := signal.NotifyContext(context.Background(), stopSignals...)
	defer release()
	signal.Stop(interrupts) // From here on there may be a log to close.
	if j.log.named == "" {
		j.log.openInState(j.console, editor, args[0])
	}
	if err := j.announce(totals, listener.Addr().(*net.TCPAddr)); err != nil {
		return err
	}
	return serveUntil(stopped, listener, editor)
}

// splitAddr takes a missing host for loopback, so that no slip opens the server to others.
func splitAddr(addr string) (host, port string, err error) {
	if host, port, err = net.SplitHostPort(addr); err == nil {
		_, err = strconv.ParseUint(port, 10, 16)
	}
	if err != nil {
		return "", "", usageError{fmt.Errorf("--addr %q is not HOST:PORT, such as localhost:8080", addr)}
	}
	if host == "" {
		host = loopback
	}
	return host, port, nil
}

// load has the editor make the edits of the scenario, so that its log starts with them.
func (j *serveJob) load(path, host string) (*netmap.Editor, report.Fields, error) {
	j.scenario.network.live, j.scenario.network.options.UndoLimit = true, math.MaxInt // a hazard layer of any size is one step
	n, err := j.console.load(path, &j.scenario.network)
	if err != nil {
		return nil, nil, err
	}
	if !n.Placed() {
		return nil, nil, fmt.Errorf("%s: %w", nameOfInput(path), netmap.ErrNoPositions)
	}
	sites, err := j.sites.load(j.console, n)
	if err != nil {
		return nil, nil, err
	}
	live := netmap.NewEditor(n, netmap.EditorOptions{
		Title: titleOf(path), Source: j.scenario.network.describeFiles(path), Hosts: []string{host}, Sites: sites, Access: j.sites.accessOptions(nil),
	})
	if err := j.play(n, live); err != nil {
		return nil, nil, err
	}
	j.console.warnOfTwins(path, n)
	if j.sites.files != nil {
		found, err := live.Access()
		if err != nil {
			return nil, nil, j.sites.blame(err)
		}
		j.sites.warn(j.console, report.Of(found, nil))
	}
	return live, report.NetworkTotals(n.Summary()), nil
}

// play makes the edits of --edits, then the rest of those in the log, and then the closures that it does not have.
func (j *serveJob) play(n *network.Network, live *netmap.Editor) error {
	c, s, steps := j.console, &j.scenario, editlog.Of(live)
	if s.edits != "" {
		if err := c.readEditsInto(live, s.edits); err != nil {
			return err
		}
	}
	resumed, err := j.log.resume(c, live)
	if err != nil {
		return err
	}
	for _, argument := range s.hazards {
		h, err := s.readHazard(c, n, argument)
		if err != nil {
			return err
		}
		if h.label.Input = digestOf(argument, s.closeWhere); steps.Logged(h.label.Input, h.edits) {
			c.complain("note: %s: the log has these areas, so they are not closed again", h.name)
			continue
		} else if resumed > 0 {
			c.complain("note: %s: the log did not have these areas as they are now, so they are closed on top of its edits", h.name)
		}
		if err := s.closeAreas(c, n, h, steps.ApplyStep); err != nil {
			return err
		}
	}
	return nil
}

func (j *serveJob) announce(totals report.Fields, addr *net.TCPAddr) error {
	if !addr.IP.IsLoopback() {
		j.console.warn(j.addr, "whoever can reach this address can read and edit the network")
	}
	if addr.IP.IsUnspecified() {
		addr = &net.TCPAddr{IP: net.ParseIP(loopback), Port: addr.Port}
	}
	if j.log.path != "" {
		totals = append(totals, report.Field{Key: "log", Label: "log", Value: j.log.path})
	}
	if err := j.console.printTotals(append(totals, report.Field{Key: "url", Label: "map", Value: "http://" + addr.String() + "/"})); err != nil {
		return err
	}
	return j.console.flush()
}

func serveUntil(stopped context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{Handler: handler, ReadTimeout: readTimeout}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-stopped.Done():
	}
	deadline, release := context.WithTimeout(context.Background(), stopDeadline)
	defer release()
	if server.Shutdown(deadline) != nil {
		return server.Close()
	}
	return nil
}
