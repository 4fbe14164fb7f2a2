CREATE TABLE results (
    id INTEGER PRIMARY KEY, run INTEGER NOT NULL REFERENCES runs, quantity TEXT NOT NULL,
    scenario TEXT NOT NULL, book TEXT NOT NULL, rival TEXT NOT NULL, metric TEXT NOT NULL,
    unit TEXT NOT NULL, at REAL, value REAL, low REAL, high REAL, ending TEXT NOT NULL);
CREATE INDEX results_of_run ON results (run);
CREATE TRIGGER remove_results AFTER DELETE ON runs BEGIN DELETE FROM results WHERE run = old.id; END;

-- Earlier runs get their rows from the data of their documents. A damaged run gets none, and must
-- not stop the others, so only objects are looked into.
CREATE TEMP TABLE pages AS
WITH readable AS (
    SELECT id, command, problem, score, json_extract(request, '$.options') AS options,
        json_extract(document, '$.data') AS data
    FROM runs
    WHERE CASE WHEN status != 'failed' AND json_valid(request) AND json_valid(document)
        THEN json_type(request, '$.options') = 'object' AND json_type(document, '$.data') = 'object' END)
SELECT *, coalesce(json_extract(data, '$.snr_unit'), 'Es/N0') AS unit,
    coalesce(json_extract(data, '$.link'), CASE command WHEN 'scch simulate' THEN
        printf('rate %s in %d bits, AWGN, Pfa %g', json_extract(data, '$.rate'),
            json_extract(data, '$.coded_bits'), json_extract(data, '$.pfa')) END) AS link,
    coalesce(json_extract(data, '$.name'), json_extract(data, '$.bits') || ' bits') AS name
FROM readable;

CREATE INDEX temp.page_of_run ON pages (id);

CREATE TEMP VIEW items AS
SELECT pages.*, part.key AS part, CASE item.type WHEN 'object' THEN item.value END AS item
FROM pages CROSS JOIN json_each(data) AS part
    CROSS JOIN json_each(CASE part.type WHEN 'array' THEN part.value END) AS item
WHERE part.key IN ('books', 'schedules', 'candidates', 'rivals', 'findings', 'curves');

-- The columns of results, with the value and its interval as one object.
CREATE TEMP TABLE cells (run, quantity, scenario, book, rival, metric, unit, at, cell, ending);

-- Each of these is an object with a cell for each metric.
CREATE TEMP TABLE lines (run, quantity, scenario, book, rival, unit, at, line, ending);

INSERT INTO cells
SELECT id, 'objective', coalesce(nullif(problem, ''), link), name, '', metric,
    CASE metric WHEN 'least gain' THEN 'dB' WHEN 'score' THEN 'Es/N0' END, NULL,
    json_object('db', coalesce(json_extract(data, '$.least_gain_db'),
        CASE metric WHEN 'words' THEN -score ELSE score END)),
    coalesce(CASE json_extract(data, '$.ahead') WHEN 1 THEN 'ahead' WHEN 0 THEN 'not ahead' END,
        json_extract(data, '$.status'))
FROM (SELECT *, CASE WHEN json_type(options, '$.beat') NOT NULL THEN 'least gain'
        WHEN json_type(options, '$.largest') NOT NULL THEN 'words'
        WHEN json_type(options, '$."ack-bits"') NOT NULL THEN 'score' ELSE 'objective' END AS metric
    FROM pages WHERE command = 'search');

INSERT INTO cells
SELECT pages.id, 'pairs', problem, name, '', 'pairs', '', pairs.key, json_object('db', pairs.value), 'counted'
FROM pages CROSS JOIN json_each(data,
    CASE json_type(data, '$.pairs_within_schedules') WHEN 'array' THEN '$.pairs_within_schedules'
    ELSE '$.pairs' END) AS pairs
WHERE command = 'search' AND lower(json_extract(options, '$.objective[#-1]')) = 'spectrum';

INSERT INTO cells
SELECT id, 'finding', json_extract(item, '$.assumption'), json_extract(item, '$.case'), '',
    json_extract(item, '$.key'), CASE WHEN json_type(item, '$.ours.db') NOT NULL THEN 'dB' END, NULL,
    CASE json_type(item, '$.ours') WHEN 'object' THEN json_extract(item, '$.ours') END, NULL
FROM items WHERE command = 'study' AND part = 'findings';

INSERT INTO lines
SELECT id, 'snr', link || coalesce('; schedule ' || json_extract(item, '$.schedule'), ''),
    json_extract(item, '$.name'), '', unit, NULL, item, NULL
FROM items WHERE part IN ('books', 'schedules');

INSERT INTO lines
SELECT id, 'snr', link, json_extract(item, '$.name'), '', unit, NULL, json_quote(json_extract(item, '$.needs')), NULL
FROM items WHERE part = 'candidates' AND json_type(options, '$.pareto') NOT NULL AND link NOT NULL;

INSERT INTO lines
SELECT id, 'snr', link, name, '', unit, json_extract(data, '$.needed.target'),
    json_quote(json_extract(data, '$.needed')), NULL
FROM pages WHERE command = 'scch simulate';

INSERT INTO lines
SELECT id, 'gain', link, json_extract(item, '$.name'), json_extract(data, '$.books[0].name'), unit, NULL,
    json_quote(json_extract(item, '$.gain')), NULL
FROM items WHERE part = 'books';

-- A rival that is only figures is not among the books.
INSERT INTO lines
SELECT id, 'gain', link, json_extract(data, '$.books[0].name'), json_extract(item, '$.name'), unit, NULL,
    json_quote(json_extract(item, CASE part WHEN 'books' THEN '$.gain_of_new' ELSE '$.gain' END)), NULL
FROM items WHERE part = 'books' OR part = 'rivals' AND json_extract(item, '$.name') LIKE '% dB';

INSERT INTO lines
SELECT curve.id, 'rate', link, name, '', unit, json_extract(point.value, '$.snr_db'), point.value,
    json_extract(point.value, '$.stopped_on')
FROM (SELECT id, link, name, unit, data AS item FROM pages
    UNION ALL SELECT id, link, json_extract(item, '$.name'), unit, item FROM items WHERE part = 'curves') AS curve
    CROSS JOIN json_each(item, '$.points') AS point
WHERE CASE point.type WHEN 'object' THEN json_extract(point.value, '$.frames') > 0 END;

INSERT INTO cells
SELECT run, quantity, scenario, book, rival, cell.key, unit,
    coalesce(at, json_extract(cell.value, '$.target'),
        (SELECT json_extract(data, '$.books[0].' || json_quote(cell.key) || '.target') FROM pages WHERE pages.id = run)),
    cell.value, ending
FROM lines CROSS JOIN json_each(line) AS cell
WHERE CASE cell.type WHEN 'object' THEN json_type(cell.value, '$.high') NOT NULL END
ORDER BY lines.rowid, cell.key != 'score', cell.id;

-- Those releases did not say why a figure is missing.
INSERT INTO results (run, quantity, scenario, book, rival, metric, unit, at, value, low, high, ending)
SELECT run, quantity, ifnull(scenario, ''), ifnull(book, ''), ifnull(rival, ''), ifnull(metric, ''),
    ifnull(unit, ''), at, value, json_extract(cell, '$.low'), json_extract(cell, '$.high'),
    coalesce(ending, CASE WHEN value IS NULL THEN 'undecided' ELSE 'measured' END)
FROM (SELECT rowid AS place, *, coalesce(json_extract(cell, '$.db'), json_extract(cell, '$.rate')) AS value
    FROM cells)
ORDER BY run, place;

DROP VIEW items;
DROP TABLE pages;
DROP TABLE lines;
DROP TABLE cells;

-- Counts under different priors must not be added up, so a run begins again where its priors have
-- changed. Books were compared each under those that it states, or under those of its kind, and now
-- share one set; and a part of the messages of ACK bits had HSDPA's.
WITH operands AS (
    SELECT runs.id, json_extract(request, '$.options') AS options, operand.value AS name,
        replace(book.value, char(10), '|') AS text
    FROM runs CROSS JOIN json_each(CASE WHEN json_valid(request) THEN request END, '$.operands') AS operand
        LEFT JOIN json_each(CASE WHEN json_valid(books) THEN books END) AS book ON book.key = operand.value
    WHERE status NOT IN ('done', 'failed') AND command != 'search'
        AND json_type(request, '$.options') = 'object' AND json_type(request, '$.options.priors') IS NULL
), kinds AS (
    SELECT *, CASE
        WHEN json_type(options, '$."ack-bits"') NOT NULL OR text GLOB '*|ack-bits: *' OR text GLOB '*|A/A/A/A/A*' THEN 'nr'
        WHEN text IS NULL THEN iif(name GLOB 'cqi-*' OR name GLOB 'lte-*' OR name GLOB 'best-*', 'plain', 'hsdpa')
        WHEN text GLOB '*|A[,/AN]*' AND text NOT GLOB '*|B,*' THEN 'hsdpa' ELSE 'plain' END AS kind
    FROM operands)
UPDATE runs SET checkpoint = NULL WHERE id IN (
    SELECT id FROM kinds GROUP BY id
    HAVING count(*) > 1 AND json_type(options, '$.correlation') IS NULL
            AND (max(text GLOB '*|label,*,prior|*') OR count(DISTINCT kind) > 1)
        OR max(kind = 'nr') AND coalesce(json_type(options, '$.only'), json_type(options, '$.schedule'),
            json_type(options, '$."pre-post"')) NOT NULL);

-- Figures that are slow to work out. Any may be deleted, and only the latest are kept.
CREATE TABLE memos (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TRIGGER forget_memos AFTER INSERT ON memos BEGIN DELETE FROM memos WHERE rowid <= new.rowid - 5000; END;
