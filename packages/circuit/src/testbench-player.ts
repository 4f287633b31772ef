// The part of a testbench that is the same for every circuit: a token game, and a scheduler of random moves.
//
// Silent transitions fire at random. That is sound for an output-determinate specification, in which all
// markings that one trace can lead to promise the same outputs (Khomenko, Schaefer and Vogler).

/** Follows the sizes, the variables and the tasks `describe` and `start` that `writeTestbench` declares. */
export const PLAYER = `
    // The specification. Signals below INPUTS are driven here, and the others are watched.
    localparam SILENT = -1, FALL = 0, RISE = 1, TOGGLE = 2, NONE = -1;
    reg [8 * NAME_BYTES - 1:0] name [0:SIGNALS];
    integer tokens [0:PLACES], first_consumer [0:PLACES], first_edge [0:SIGNALS];
    integer signal_of [0:TRANSITIONS], direction [0:TRANSITIONS], first_arc [0:TRANSITIONS];
    integer next_edge [0:TRANSITIONS], lacking [0:TRANSITIONS];
    time enabled_at [0:TRANSITIONS];
    integer place_of [0:ARCS], transition_of [0:ARCS], change [0:ARCS];
    integer next_arc [0:ARCS], next_consumer [0:ARCS];
    integer signals = 0, places = 0, transitions = 0, arcs = 0;

    task signal(input [8 * NAME_BYTES - 1:0] text);
        begin
            name[signals] = text;
            first_edge[signals] = NONE;
            signals = signals + 1;
        end
    endtask

    task place(input integer count);
        begin
            tokens[places] = count;
            first_consumer[places] = NONE;
            places = places + 1;
        end
    endtask

    task transition(input integer s, input integer way);
        begin
            signal_of[transitions] = s;
            direction[transitions] = way;
            first_arc[transitions] = NONE;
            lacking[transitions] = 0;
            if (s != SILENT) begin
                next_edge[transitions] = first_edge[s];
                first_edge[s] = transitions;
            end
            transitions = transitions + 1;
        end
    endtask

    // The latest transition changes the tokens of a place.
    task arc(input integer p, input integer by);
        begin
            place_of[arcs] = p;
            transition_of[arcs] = transitions - 1;
            change[arcs] = by;
            next_arc[arcs] = first_arc[transitions - 1];
            first_arc[transitions - 1] = arcs;
            if (by < 0) begin
                next_consumer[arcs] = first_consumer[p];
                first_consumer[p] = arcs;
                if (tokens[p] < -by) lacking[transitions - 1] = lacking[transitions - 1] + 1;
            end
            arcs = arcs + 1;
        end
    endtask

    // Those who may have a move to make: gates, and from GATES on, transitions that are not watched.
    integer pool [0:GATES + TRANSITIONS], slowness [0:GATES + TRANSITIONS];
    reg [GATES + TRANSITIONS:0] waits = 0;
    integer waiting = 0, waiting_gates = 0, seed, first_seed, wanted;
    integer edges = 0, owed = 0;
    time last_edge = 0;

    function integer below(input integer limit);
        below = ($random(seed) >> 8 & 32'hffffff) % limit;
    endfunction

    task automatic wake(input integer mover);
        if (!waits[mover]) begin
            waits[mover] = 1;
            slowness[mover] = 1 << below(5);
            pool[waiting] = mover;
            waiting = waiting + 1;
            if (mover < GATES) waiting_gates = waiting_gates + 1;
        end
    endtask

    task enable(input integer t);
        begin
            enabled_at[t] = $time;
            if (signal_of[t] >= INPUTS) owed = owed + 1;
            else wake(GATES + t);
        end
    endtask

    task fire(input integer t);
        integer a, c, p, u, had;
        begin
            for (a = first_arc[t]; a != NONE; a = next_arc[a]) begin
                p = place_of[a];
                had = tokens[p];
                tokens[p] = had + change[a];
                for (c = first_consumer[p]; c != NONE; c = next_consumer[c]) begin
                    u = transition_of[c];
                    if (had >= -change[c] && tokens[p] < -change[c]) begin
                        if (lacking[u] == 0 && signal_of[u] >= INPUTS) owed = owed - 1;
                        lacking[u] = lacking[u] + 1;
                    end else if (had < -change[c] && tokens[p] >= -change[c]) begin
                        lacking[u] = lacking[u] - 1;
                        if (lacking[u] == 0) enable(u);
                    end
                end
            end
            enabled_at[t] = $time;
            if (lacking[t] == 0 && signal_of[t] < INPUTS) wake(GATES + t);
            if (signal_of[t] != SILENT) begin
                level[signal_of[t]] = !level[signal_of[t]];
                edges = edges + 1;
                if (edges <= wanted) last_edge = $time;
                if ($test$plusargs("trace")) $display("%0d %0s%s", $time, name[signal_of[t]], sign(level[signal_of[t]]));
            end
        end
    endtask

    function [7:0] sign(input value);
        sign = value ? "+" : "-";
    endfunction

    // Whether the transition is enabled, and leads away from its signal's present value.
    function fits(input integer t);
        fits = lacking[t] == 0 && (signal_of[t] == SILENT || direction[t] != level[signal_of[t]]);
    endfunction

    task fail(input [8 * 16 - 1:0] cause, input integer s);
        $fatal(1, "FAIL: %0s %0s%s after %0d edges with seed %0d", cause, name[s], sign(!level[s]), edges, first_seed);
    endtask

    // Matches an edge of the circuit with a transition, after as many silent ones as that takes.
    task follow(input integer s);
        integer t, i, found, count, steps;
        begin
            found = NONE;
            for (steps = 0; found == NONE; steps = steps + 1) begin
                count = 0;
                for (t = first_edge[s]; t != NONE; t = next_edge[t])
                    if (fits(t)) begin
                        count = count + 1;
                        if (below(count) == 0) found = t;
                    end
                if (found == NONE) begin
                    for (i = 0; i < waiting; i = i + 1)
                        if (pool[i] >= GATES && signal_of[pool[i] - GATES] == SILENT && fits(pool[i] - GATES)) begin
                            count = count + 1;
                            if (below(count) == 0) t = pool[i] - GATES;
                        end
                    if (count == 0 || steps > PATIENCE) fail("unexpected", s);
                    fire(t);
                end
            end
            fire(found);
        end
    endtask

    task watch;
        integer s;
        if (seen !== level)
            for (s = INPUTS; s < SIGNALS; s = s + 1)
                if (seen[s] === !level[s]) follow(s);
                else if (seen[s] !== level[s])
                    $fatal(1, "FAIL: %0s is X after %0d edges with seed %0d", name[s], edges, first_seed);
    endtask

    // Picks one who waits. The slower it is, the likelier it is to let its turn pass.
    task move;
        integer i, mover;
        if (waiting > 0) begin
            i = below(waiting);
            mover = pool[i];
            if (below(slowness[mover]) == 0) begin
                waiting = waiting - 1;
                pool[i] = pool[waiting];
                waits[mover] = 0;
                if (mover < GATES) begin
                    waiting_gates = waiting_gates - 1;
                    turn[mover] = 1;
                end else if (fits(mover - GATES) && (edges < wanted || signal_of[mover - GATES] == SILENT))
                    fire(mover - GATES);
                else if (lacking[mover - GATES] == 0 && edges < wanted)
                    $fatal(1, "FAIL: input %0s already has the value that its next edge gives", name[signal_of[mover - GATES]]);
            end
        end
    endtask

    // Fails if an output is due that was enabled by then.
    task demand(input [63:0] by);
        integer t;
        for (t = 0; t < TRANSITIONS; t = t + 1)
            if (signal_of[t] >= INPUTS && lacking[t] == 0 && enabled_at[t] <= by) fail("missing", signal_of[t]);
    endtask

    task check(input value, input initially, input [8 * NAME_BYTES - 1:0] net);
        if (value !== initially) $fatal(1, "FAIL: reset leaves %0s at %b, not at %b", net, value, initially);
    endtask

    integer i;
    reg quiet = 0;
    initial begin
        if (!$value$plusargs("seed=%d", first_seed)) first_seed = 1;
        if (!$value$plusargs("edges=%d", wanted)) wanted = EDGES;
        if (^{first_seed, wanted} === 1'bx || wanted < 1) $fatal(1, "+seed takes a number, and +edges a positive one");
        seed = first_seed;
        describe;
        start;
        running = 1;
        last_edge = $time;
        last_change = $time;
        for (i = 0; i < GATES; i = i + 1) wake(i);
        for (i = 0; i < TRANSITIONS; i = i + 1) if (lacking[i] == 0) enable(i);
        // After the wanted edges the inputs stop, and the circuit has to deliver what it still owes.
        while (!(quiet && waiting == 0) && $time - last_edge < PATIENCE) begin
            #1 watch;
            move;
            #1 watch;
            quiet = waiting_gates == 0 && $time - last_change > SETTLING;
            if (quiet && owed > 0) demand($time);
        end
        demand($time - PATIENCE / 2);
        if (edges < wanted) $display("PASS after %0d edges, where the specification comes to rest", edges);
        else $display("PASS after %0d edges", edges);
        $finish(0);
    end
`;
