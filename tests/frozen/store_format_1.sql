-- `ddgsat classify 8 --encoding edges --store FILE`, as the first release wrote it. Never regenerate.
PRAGMA application_id = 1145325427;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE cases (id INTEGER PRIMARY KEY, set_id INTEGER NOT NULL REFERENCES sets,
        matrix TEXT NOT NULL, finished INTEGER NOT NULL, level INTEGER, split TEXT,
        UNIQUE (set_id, matrix));
INSERT INTO "cases" VALUES(1,1,'[]',1,NULL,NULL);
INSERT INTO "cases" VALUES(2,2,'[]',1,NULL,NULL);
INSERT INTO "cases" VALUES(3,1,'[[0, 1, 1, 1], [1, 0, 1, 1], [1, 1, 0, 1], [1, 1, 1, 0]]',1,NULL,NULL);
INSERT INTO "cases" VALUES(4,2,'[[1, 1, 1, 1], [1, 1, 1, 1], [1, 1, 1, 1], [1, 1, 1, 1]]',1,NULL,NULL);
CREATE TABLE graphs (set_id INTEGER NOT NULL REFERENCES sets, graph6 TEXT NOT NULL,
        case_id INTEGER NOT NULL REFERENCES cases, depth INTEGER NOT NULL, key BLOB NOT NULL,
        run_id INTEGER NOT NULL REFERENCES runs, UNIQUE (set_id, graph6));
INSERT INTO "graphs" VALUES(2,'G~`HW{',4,0,X'',1);
CREATE TABLE nodes (case_id INTEGER, depth INTEGER, key BLOB,
        PRIMARY KEY (case_id, depth, key)) WITHOUT ROWID;
INSERT INTO "nodes" VALUES(1,0,X'');
INSERT INTO "nodes" VALUES(1,1,X'00FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF');
INSERT INTO "nodes" VALUES(2,0,X'');
INSERT INTO "nodes" VALUES(2,1,X'04FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF');
INSERT INTO "nodes" VALUES(3,0,X'');
INSERT INTO "nodes" VALUES(4,0,X'');
CREATE TABLE pending (case_id INTEGER, depth INTEGER, serial INTEGER, key BLOB NOT NULL,
        PRIMARY KEY (case_id, depth, serial)) WITHOUT ROWID;
CREATE TABLE runs (id INTEGER PRIMARY KEY, started TEXT NOT NULL, version TEXT NOT NULL,
        shard TEXT NOT NULL);
INSERT INTO "runs" VALUES(1,'2026-12-20T01:20:58+00:00','0.1.0','0/1');
CREATE TABLE search (settings TEXT NOT NULL, shard TEXT NOT NULL);
INSERT INTO "search" VALUES('{"engine": "sat", "encoding": "edges", "solver": null, "cardinality": null, "symmetry_breaking": true}','0/1');
CREATE TABLE sets (id INTEGER PRIMARY KEY, parameters TEXT NOT NULL UNIQUE,
        revision INTEGER NOT NULL, form TEXT NOT NULL, solver TEXT NOT NULL,
        seconds REAL NOT NULL, wall_seconds REAL NOT NULL, tally TEXT NOT NULL);
INSERT INTO "sets" VALUES(1,'[8, 3, 0, 1, 4, 2]',1,'fa6501e47946f61c','cadical195/seqcounter',0.210754055,1.29057789600005889951e+00,'{"counts": [["quotients", "nodes", 2], ["solver", "calls", 1], ["solver", "conflicts", 7]], "seconds": {"quotients": 0.00021671500000003396, "encoding": 0.001060445000000021, "solver": 0.001641181999999991}}');
INSERT INTO "sets" VALUES(2,'[8, 4, 0, 2, 4, 2]',1,'fa6501e47946f61c','cadical195/seqcounter',0.212065907,1.27757028799987892853e+00,'{"counts": [["quotients", "nodes", 2], ["solver", "calls", 1], ["solver", "conflicts", 4], ["solver", "models", 1], ["verification", "graphs", 1]], "seconds": {"quotients": 0.00033781200000002065, "encoding": 0.0010922640000000094, "solver": 0.002547007000000018, "verification": 0.00027472400000000397}}');
COMMIT;
