-- A synthetic inventory as format 0003 wrote it. Never regenerate this: later versions must open it as it is.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0003');
CREATE TABLE assemblies (
	id INTEGER NOT NULL, 
	run_id INTEGER NOT NULL, 
	status TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	system_serial TEXT, 
	CONSTRAINT pk_assemblies PRIMARY KEY (id), 
	CONSTRAINT ck_assemblies_status CHECK (status IN ('planned', 'built', 'cancelled', 'dismantled')), 
	CONSTRAINT fk_assemblies_run_id FOREIGN KEY(run_id) REFERENCES runs (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "assemblies" VALUES(1,1,'built',2,'S-1');
INSERT INTO "assemblies" VALUES(2,1,'cancelled',1,NULL);
INSERT INTO "assemblies" VALUES(3,1,'dismantled',1,NULL);
INSERT INTO "assemblies" VALUES(4,2,'built',2,'S-4');
CREATE TABLE components (
	layout_id INTEGER NOT NULL, 
	ordinal INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	unit TEXT, 
	CONSTRAINT pk_components PRIMARY KEY (layout_id, ordinal), 
	CONSTRAINT fk_components_layout_id FOREIGN KEY(layout_id) REFERENCES layouts (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "components" VALUES(1,0,'x',NULL);
INSERT INTO "components" VALUES(1,1,'y',NULL);
INSERT INTO "components" VALUES(2,0,'x',NULL);
INSERT INTO "components" VALUES(2,1,'y',NULL);
INSERT INTO "components" VALUES(3,0,'z','nm');
INSERT INTO "components" VALUES(4,0,'z','µm');
INSERT INTO "components" VALUES(5,0,'w',NULL);
INSERT INTO "components" VALUES(6,0,'w',NULL);
CREATE TABLE composition_details (
	assembly_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	settings TEXT NOT NULL, 
	units TEXT NOT NULL, 
	CONSTRAINT pk_composition_details PRIMARY KEY (assembly_id, revision), 
	CONSTRAINT fk_composition_details_assembly_id FOREIGN KEY(assembly_id, revision) REFERENCES compositions (assembly_id, revision) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "composition_details" VALUES(1,1,'{}','{}');
INSERT INTO "composition_details" VALUES(2,1,'{}','{}');
INSERT INTO "composition_details" VALUES(3,1,'{}','{}');
INSERT INTO "composition_details" VALUES(1,2,'{}','{}');
INSERT INTO "composition_details" VALUES(4,1,'{"shim":-6.0}','{}');
INSERT INTO "composition_details" VALUES(4,2,'{"shim":-9.0}','{}');
CREATE TABLE compositions (
	assembly_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	error DOUBLE NOT NULL, 
	component TEXT NOT NULL, 
	passes BOOLEAN NOT NULL, 
	accepted TEXT, 
	CONSTRAINT pk_compositions PRIMARY KEY (assembly_id, revision), 
	CONSTRAINT fk_compositions_assembly_id FOREIGN KEY(assembly_id) REFERENCES assemblies (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_compositions_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "compositions" VALUES(1,1,4,0.5,'x',1,NULL);
INSERT INTO "compositions" VALUES(2,1,4,2.0,'y',0,'urgent order');
INSERT INTO "compositions" VALUES(3,1,4,0.25,'x',1,NULL);
INSERT INTO "compositions" VALUES(1,2,6,1.5,'x',0,'no better spare');
INSERT INTO "compositions" VALUES(4,1,20,1.0,'focus',1,NULL);
INSERT INTO "compositions" VALUES(4,2,25,2.0,'focus',1,NULL);
CREATE TABLE confirmations (
	measurement_id INTEGER NOT NULL, 
	confirmed_id INTEGER NOT NULL, 
	CONSTRAINT pk_confirmations PRIMARY KEY (measurement_id, confirmed_id), 
	CONSTRAINT fk_confirmations_measurement_id FOREIGN KEY(measurement_id) REFERENCES measurements (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_confirmations_confirmed_id FOREIGN KEY(confirmed_id) REFERENCES measurements (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "confirmations" VALUES(11,10);
CREATE TABLE designs (
	id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	source TEXT NOT NULL, 
	CONSTRAINT pk_designs PRIMARY KEY (id), 
	CONSTRAINT uq_designs_name UNIQUE (name, revision), 
	CONSTRAINT fk_designs_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "designs" VALUES(1,3,'duo',1,'name = "duo"
positions = ["A", "B"]
[components]
x = { tolerance = 2 }
y = { tolerance = 1 }
');
INSERT INTO "designs" VALUES(2,19,'trimmed',1,'name = "trimmed"
positions = ["C", "D"]
sensitivity_file = "trimmed.csv"
limit = 2
[compensators]
shim = { travel = [-10, 10], step = 3 }
');
CREATE TABLE expectation_rules (
	assembly_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	version INTEGER NOT NULL, 
	CONSTRAINT pk_expectation_rules PRIMARY KEY (assembly_id, revision, entry_id), 
	CONSTRAINT fk_expectation_rules_assembly_id FOREIGN KEY(assembly_id, revision, entry_id) REFERENCES expectations (assembly_id, revision, entry_id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "expectation_rules" VALUES(4,1,24,2);
INSERT INTO "expectation_rules" VALUES(4,2,25,2);
INSERT INTO "expectation_rules" VALUES(4,2,26,2);
INSERT INTO "expectation_rules" VALUES(4,2,27,2);
INSERT INTO "expectation_rules" VALUES(4,2,29,2);
CREATE TABLE expectations (
	assembly_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	test_id INTEGER, 
	error DOUBLE, 
	passes BOOLEAN NOT NULL, 
	CONSTRAINT pk_expectations PRIMARY KEY (assembly_id, revision, entry_id), 
	CONSTRAINT fk_expectations_assembly_id FOREIGN KEY(assembly_id, revision) REFERENCES compositions (assembly_id, revision) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_expectations_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_expectations_test_id FOREIGN KEY(test_id) REFERENCES final_tests (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "expectations" VALUES(4,1,24,1,4.5,0);
INSERT INTO "expectations" VALUES(4,2,25,1,1.5,1);
INSERT INTO "expectations" VALUES(4,2,26,2,9.0,0);
INSERT INTO "expectations" VALUES(4,2,27,1,1.5,1);
INSERT INTO "expectations" VALUES(4,2,29,3,2.5,0);
CREATE TABLE final_test_files (
	id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	format TEXT NOT NULL, 
	sha256 TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_final_test_files PRIMARY KEY (id), 
	CONSTRAINT fk_final_test_files_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "final_test_files" VALUES(1,24,'tested.csv','table, commas','dba36624a3da8b2bb87a543b1e214c1cfeac3dd9b0ba9a6a2311f5e9547b20c5',X'73657269616C2C666F6375730A532D342C342E350A');
INSERT INTO "final_test_files" VALUES(2,26,'tested.csv','table, commas','7e625a8385e0caafef0938293f626eff66f7cebf329b407071206cbc4f6b9178',X'73657269616C2C666F6375730A532D342C390A');
INSERT INTO "final_test_files" VALUES(3,29,'tested.csv','table, commas','40fb2a59b6f13beb69179eee12e4754327d8f2ddc1b1657d6a476f4ebb8bb8a7',X'73657269616C2C666F6375730A532D342C322E350A');
CREATE TABLE final_tests (
	id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	assembly_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	error DOUBLE NOT NULL, 
	passes BOOLEAN NOT NULL, 
	sources TEXT NOT NULL, 
	outputs TEXT NOT NULL, 
	predicted TEXT NOT NULL, 
	CONSTRAINT pk_final_tests PRIMARY KEY (id), 
	CONSTRAINT fk_final_tests_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_final_tests_assembly_id FOREIGN KEY(assembly_id, revision) REFERENCES compositions (assembly_id, revision) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "final_tests" VALUES(1,24,4,1,4.5,0,'{"files":[[1,"line 2, column 1"]],"serial":"S-4"}','{"focus":4.5}','{"focus":1.0}');
INSERT INTO "final_tests" VALUES(2,26,4,2,9.0,0,'{"files":[[2,"line 2, column 1"]],"serial":null}','{"focus":9.0}','{"focus":-2.0}');
INSERT INTO "final_tests" VALUES(3,29,4,2,2.5,0,'{"files":[[3,"line 2, column 1"]],"serial":null}','{"focus":2.5}','{"focus":-2.0}');
CREATE TABLE import_files (
	id INTEGER NOT NULL, 
	import_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	format TEXT NOT NULL, 
	sha256 TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_import_files PRIMARY KEY (id), 
	CONSTRAINT fk_import_files_import_id FOREIGN KEY(import_id) REFERENCES imports (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "import_files" VALUES(1,1,'A.csv','table, commas','ee533f8d5f915eb3e38b1664de65a21ae7621e377bfde1e1e05ea53abf986455',X'73657269616C2C782C790A61312C31302C300A61322C302C32300A61332C2D33302C300A');
INSERT INTO "import_files" VALUES(2,2,'B.csv','table, commas','ff8fef1763c741c4ccc4515e475fa964d3c5589e5387cba00f231c3bbc55f56e',X'73657269616C2C782C790A62332C33302E352C300A62312C2D392C300A62322C302C2D32320A62342C2D31332C300A');
INSERT INTO "import_files" VALUES(3,3,'A.csv','table, commas','27ed3fc986fe614294eef465154f8e5a087ce12dac3d81cd9aa1df51552b4fbc',X'73657269616C2C782C792C636F6D6D656E740A61312C31312C302C616761696E0A');
INSERT INTO "import_files" VALUES(4,4,'C.csv','table, commas','d3f490ad0d2386beb3b3b6f4ff44d8559ee63092930892d531ab429539bd3851',X'73657269616C2C7A205B6E6D5D0A63312C302E310A');
INSERT INTO "import_files" VALUES(5,5,'C.csv','table, commas','220f0999bd5513a771abe171e111b30a5a6e5c5122872c7e394286a7cc9ff0dd',X'73657269616C2C7A205B756D5D0A63322C302E350A');
INSERT INTO "import_files" VALUES(6,6,'C.csv','table, commas','80767301ce91446a30bb6e31d8b3f20a0f1fbb0e2793c883d15d79816d0e7750',X'73657269616C2C7A205B756D5D0D0A63322C302E35300D0A');
INSERT INTO "import_files" VALUES(7,7,'C.csv','table, commas','7fe372cde1fbb9be3a4919e3931efa9a5fe333ebc16a610cc7cce8020c1f13e5',X'73657269616C2C770A63322C330A');
INSERT INTO "import_files" VALUES(8,8,'D.csv','table, commas','06883ef15adb534b5973950dd3cf95130a12011e80fbc80a2fc4cdc04fc1a35d',X'73657269616C2C770A64312C310A');
CREATE TABLE imports (
	id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	options TEXT NOT NULL, 
	CONSTRAINT pk_imports PRIMARY KEY (id), 
	CONSTRAINT fk_imports_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "imports" VALUES(1,1,'{"position":"A","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(2,2,'{"position":"B","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(3,13,'{"position":"A","remeasure":true,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(4,14,'{"position":"C","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(5,15,'{"position":"C","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(6,16,'{"position":"C","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(7,17,'{"position":"C","remeasure":false,"allow_lookalikes":false,"add":true}');
INSERT INTO "imports" VALUES(8,18,'{"position":"D","remeasure":false,"allow_lookalikes":false,"add":false}');
CREATE TABLE instruments (
	id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	options TEXT NOT NULL, 
	CONSTRAINT pk_instruments PRIMARY KEY (id), 
	CONSTRAINT fk_instruments_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "instruments" VALUES(1,28,'gauge','{"decimal":"point"}');
CREATE TABLE kept_units (
	component TEXT NOT NULL, 
	entry_id INTEGER NOT NULL, 
	unit TEXT NOT NULL, 
	CONSTRAINT pk_kept_units PRIMARY KEY (component, entry_id), 
	CONSTRAINT fk_kept_units_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "kept_units" VALUES('z',31,'nm');
CREATE TABLE layouts (
	id INTEGER NOT NULL, 
	kind TEXT, 
	CONSTRAINT pk_layouts PRIMARY KEY (id)
);
INSERT INTO "layouts" VALUES(1,NULL);
INSERT INTO "layouts" VALUES(2,NULL);
INSERT INTO "layouts" VALUES(3,NULL);
INSERT INTO "layouts" VALUES(4,NULL);
INSERT INTO "layouts" VALUES(5,NULL);
INSERT INTO "layouts" VALUES(6,NULL);
CREATE TABLE lenses (
	id INTEGER NOT NULL, 
	position_id INTEGER NOT NULL, 
	serial TEXT NOT NULL, 
	status TEXT NOT NULL, 
	measurement_id INTEGER, 
	stock_order INTEGER, 
	CONSTRAINT pk_lenses PRIMARY KEY (id), 
	CONSTRAINT uq_lenses_serial UNIQUE (serial, position_id), 
	CONSTRAINT ck_lenses_status CHECK (status IN ('available', 'reserved', 'built', 'held', 'scrapped')), 
	CONSTRAINT fk_lenses_position_id FOREIGN KEY(position_id) REFERENCES positions (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_lenses_measurement_id FOREIGN KEY(measurement_id) REFERENCES measurements (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "lenses" VALUES(1,1,'a1','built',8,1);
INSERT INTO "lenses" VALUES(2,1,'a2','available',2,2);
INSERT INTO "lenses" VALUES(3,1,'a3','available',3,3);
INSERT INTO "lenses" VALUES(4,2,'b3','held',4,4);
INSERT INTO "lenses" VALUES(5,2,'b1','scrapped',5,5);
INSERT INTO "lenses" VALUES(6,2,'b2','held',6,6);
INSERT INTO "lenses" VALUES(7,2,'b4','built',7,7);
INSERT INTO "lenses" VALUES(8,3,'c1','available',NULL,NULL);
INSERT INTO "lenses" VALUES(9,3,'c2','built',12,10);
INSERT INTO "lenses" VALUES(10,4,'d1','built',13,13);
CREATE TABLE log (
	id INTEGER NOT NULL, 
	time TEXT NOT NULL, 
	operator TEXT NOT NULL, 
	action TEXT NOT NULL, 
	reason TEXT, 
	summary TEXT NOT NULL, 
	hash TEXT NOT NULL, 
	details TEXT NOT NULL, 
	CONSTRAINT pk_log PRIMARY KEY (id)
);
INSERT INTO "log" VALUES(1,'2026-12-24T17:44:24.568678+00:00','station-1','import',NULL,'Import 1: 3 new lenses in A, from A.csv','80e183cf1b676cd4f874c04cca514a5e1bc4b76f5a41dedfa668c9f4084055cc','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 1":{"content":"ee533f8d5f915eb3e38b1664de65a21ae7621e377bfde1e1e05ea53abf986455","format":"table, commas","name":"A.csv","sha256":"ee533f8d5f915eb3e38b1664de65a21ae7621e377bfde1e1e05ea53abf986455"},"import 1":{"options":{"add":false,"allow_lookalikes":false,"position":"A","remeasure":false}},"layout 1":{"components":"ee3b35f0bde00e4b4e251965d94b3b8f3982f97e29b07580dcf92920e28e43a8","kind":null},"measurement 1":{"file":1,"layout":1,"lens":1,"notes":{},"place":"line 2, column 1","position":"A","pupil_mm":null,"serial":"a1","values":"6dffccd4ceccbedac116a1503c646c9c2322dd0b10c151ebd91ccbabee0a412b"},"measurement 2":{"file":1,"layout":1,"lens":2,"notes":{},"place":"line 3, column 1","position":"A","pupil_mm":null,"serial":"a2","values":"8ad7cebeafce3e73cd4f274d9ad09dc4d8be192b1dbbc6ce7a3551b573e03fb2"},"measurement 3":{"file":1,"layout":1,"lens":3,"notes":{},"place":"line 4, column 1","position":"A","pupil_mm":null,"serial":"a3","values":"8f487f79c0f089bb64693dc893afa51136b845fb98e5e457fb07236807022f0e"}},"unchanged":[]}');
INSERT INTO "log" VALUES(2,'2026-12-24T17:44:24.630542+00:00','station-1','import',NULL,'Import 2: 4 new lenses in B, from B.csv','65c0ae095bfcc806929e1ab1e4f1b9d4eeb9171d6504fbaeb4e60e20c3439e96','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 2":{"content":"ff8fef1763c741c4ccc4515e475fa964d3c5589e5387cba00f231c3bbc55f56e","format":"table, commas","name":"B.csv","sha256":"ff8fef1763c741c4ccc4515e475fa964d3c5589e5387cba00f231c3bbc55f56e"},"import 2":{"options":{"add":false,"allow_lookalikes":false,"position":"B","remeasure":false}},"layout 2":{"components":"ee3b35f0bde00e4b4e251965d94b3b8f3982f97e29b07580dcf92920e28e43a8","kind":null},"measurement 4":{"file":2,"layout":2,"lens":4,"notes":{},"place":"line 2, column 1","position":"B","pupil_mm":null,"serial":"b3","values":"79e5921338bbfed3bd3e0ae9b350fadf1cef7e1aecbc23bd57eefd935119b4a2"},"measurement 5":{"file":2,"layout":2,"lens":5,"notes":{},"place":"line 3, column 1","position":"B","pupil_mm":null,"serial":"b1","values":"dd8abdcd0bdc6852daea8f6c5f58517b1bbbacd65486fe36fc51eb05fab66d83"},"measurement 6":{"file":2,"layout":2,"lens":6,"notes":{},"place":"line 4, column 1","position":"B","pupil_mm":null,"serial":"b2","values":"1ad461fbaf60c485bb934deb56cec1d26af25d2cf0daaafdd83e4a68ba103a20"},"measurement 7":{"file":2,"layout":2,"lens":7,"notes":{},"place":"line 5, column 1","position":"B","pupil_mm":null,"serial":"b4","values":"4cafe881688f8e4dadbf6c47589ee6c097f6945d44f06fff8f8f367dd8dfcef8"}},"unchanged":[]}');
INSERT INTO "log" VALUES(3,'2026-12-24T17:44:24.792684+00:00','station-1','design',NULL,'Design duo, revision 1','53a9de88064001a848f21502841b25ac0dba01f75d8c62815657829c02c0397c','{"assemblies":[],"lenses":[],"recorded":{"design 1":{"name":"duo","revision":1,"text":"787db4fd7be66cff16f7d1839508345c1b9045db4276709e0e3f26b061026d35"}}}');
INSERT INTO "log" VALUES(4,'2026-12-24T17:44:25.446395+00:00','station-1','record','urgent order','Run 1: 3 assemblies (1 to 3) of A, B','d8468fcaea9f370a319e2cca533e93ba738dde33aaccc91918a9e988fbaff0e8','{"assemblies":[{"id":1,"revision":1,"run":1,"status":"planned","system_serial":null},{"id":2,"revision":1,"run":1,"status":"planned","system_serial":null},{"id":3,"revision":1,"run":1,"status":"planned","system_serial":null}],"lenses":[{"id":1,"position":"A","serial":"a1","status":"reserved"},{"id":2,"position":"A","serial":"a2","status":"reserved"},{"id":3,"position":"A","serial":"a3","status":"reserved"},{"id":4,"position":"B","serial":"b3","status":"reserved"},{"id":5,"position":"B","serial":"b1","status":"reserved"},{"id":6,"position":"B","serial":"b2","status":"reserved"}],"recorded":{"assembly 1 revision 1":{"accepted":null,"component":"x","error":0.5,"passes":true,"run":1},"assembly 1 revision 1 lens 1":{"angle":0.0,"lens":1,"measurement":1,"measurements":[1],"position":"A","serial":"a1"},"assembly 1 revision 1 lens 2":{"angle":0.0,"lens":5,"measurement":5,"measurements":[5],"position":"B","serial":"b1"},"assembly 2 revision 1":{"accepted":"urgent order","component":"y","error":2.0,"passes":false,"run":1},"assembly 2 revision 1 lens 1":{"angle":0.0,"lens":2,"measurement":2,"measurements":[2],"position":"A","serial":"a2"},"assembly 2 revision 1 lens 2":{"angle":0.0,"lens":6,"measurement":6,"measurements":[6],"position":"B","serial":"b2"},"assembly 3 revision 1":{"accepted":null,"component":"x","error":0.25,"passes":true,"run":1},"assembly 3 revision 1 lens 1":{"angle":0.0,"lens":3,"measurement":3,"measurements":[3],"position":"A","serial":"a3"},"assembly 3 revision 1 lens 2":{"angle":0.0,"lens":4,"measurement":4,"measurements":[4],"position":"B","serial":"b3"},"criteria of run 1":{"names":"77f767f6fa86396f487fbca9227cb15bec49d7e5c9338ab237d883fe72cda6c0","numbers":"bb33fffc9383e4898504acc40e02be31531aed2d199f86e1697746dfd06be3f2","version":1},"details of assembly 1 revision 1":{"settings":{},"units":{}},"details of assembly 2 revision 1":{"settings":{},"units":{}},"details of assembly 3 revision 1":{"settings":{},"units":{}},"run 1":{"design":1,"method":"exact","outcome":"7c680688cd0b911b57d792c23fdceb75d0ff61fbf26ced6fd0b1447737310c6e","settings":"85cccdc92e2e0497a1951bca950e63ed684e0b0b8c7b75720c0d6f48c70a2c3d","stock":"b0aeb811ac0e9251e29e7904d8f61a66dd1186ee49ddd24ad84aa4c77685735e","version":"1.2.0"}}}');
INSERT INTO "log" VALUES(5,'2026-12-24T17:44:25.575766+00:00','station-1','build',NULL,'Built assembly 1 as system S-1, each lens scanned','5be5104195f9ad4a280f99a8d5bd6d9702a979bf4788a7729865a77e35f98aea','{"as_built":[{"error":0.5,"id":1,"passes":true}],"assemblies":[{"id":1,"revision":1,"run":1,"status":"built","system_serial":"S-1"}],"lenses":[{"id":1,"position":"A","serial":"a1","status":"built"},{"id":5,"position":"B","serial":"b1","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO "log" VALUES(6,'2026-12-24T17:44:25.694005+00:00','station-1','replace','scratched','Replaced B b1 in assembly 1 with b4; the error goes from 0.5 to 1.5, and b1 is on hold','66994d4fa5858a62c9d048f5aa4caf947e83beff8dc83762fe3a8586f1cbaecf','{"assemblies":[{"id":1,"revision":2,"run":1,"status":"built","system_serial":"S-1"}],"lenses":[{"id":5,"position":"B","serial":"b1","status":"held"},{"id":7,"position":"B","serial":"b4","status":"built"}],"recorded":{"assembly 1 revision 2":{"accepted":"no better spare","component":"x","error":1.5,"passes":false,"run":1},"assembly 1 revision 2 lens 1":{"angle":0.0,"lens":1,"measurement":1,"measurements":[1],"position":"A","serial":"a1"},"assembly 1 revision 2 lens 2":{"angle":0.0,"lens":7,"measurement":7,"measurements":[7],"position":"B","serial":"b4"},"details of assembly 1 revision 2":{"settings":{},"units":{}}}}');
INSERT INTO "log" VALUES(7,'2026-12-24T17:44:25.742606+00:00','station-1','cancel','withdrawn','Cancelled assembly 2; the lenses are back in stock','0d3dd7dd8287dd70e638b3c7466b1d4c488310ae35eb11a49aee3a3906f8e7ec','{"assemblies":[{"id":2,"revision":1,"run":1,"status":"cancelled","system_serial":null}],"lenses":[{"id":2,"position":"A","serial":"a2","status":"available"},{"id":6,"position":"B","serial":"b2","status":"available"}],"recorded":{}}');
INSERT INTO "log" VALUES(8,'2026-12-24T17:44:25.797810+00:00','station-1','build',NULL,'Marked assembly 3 built, confirmed without scanning','129ca4f2c1a5900c502e4fbc31730027e22b48a9495b3e06e4ecea336c49d072','{"as_built":[{"error":0.25,"id":3,"passes":true}],"assemblies":[{"id":3,"revision":1,"run":1,"status":"built","system_serial":null}],"lenses":[{"id":3,"position":"A","serial":"a3","status":"built"},{"id":4,"position":"B","serial":"b3","status":"built"}],"recorded":{},"scanned":false}');
INSERT INTO "log" VALUES(9,'2026-12-24T17:44:25.843850+00:00','station-1','dismantle','failed the test','Dismantled assembly 3; the lenses are on hold','ad65c973e2aa704af0f00c013c922f4d9ed1eb3d090b4a5ea7f19521a5c84f07','{"assemblies":[{"id":3,"revision":1,"run":1,"status":"dismantled","system_serial":null}],"lenses":[{"id":3,"position":"A","serial":"a3","status":"held"},{"id":4,"position":"B","serial":"b3","status":"held"}],"recorded":{}}');
INSERT INTO "log" VALUES(10,'2026-12-24T17:44:25.890075+00:00','station-1','restock','cleaned','Now available: A a3','2ceb18d52a6e11239e64004b27a4aee4b696ec3f1179518d343585e42561baa9','{"assemblies":[],"lenses":[{"id":3,"position":"A","serial":"a3","status":"available"}],"recorded":{}}');
INSERT INTO "log" VALUES(11,'2026-12-24T17:44:25.928156+00:00','station-1','hold','smudge','Now held: B b2','ae819d966e1f7d05595fce92061386b53889364cc6af0210f2cb9e124b4e5ad2','{"assemblies":[],"lenses":[{"id":6,"position":"B","serial":"b2","status":"held"}],"recorded":{}}');
INSERT INTO "log" VALUES(12,'2026-12-24T17:44:25.955475+00:00','station-1','scrap','scratched','Now scrapped: B b1','5ede832de21d1d60017d358fafff92160b2452d03e251a0159298f067974922e','{"assemblies":[],"lenses":[{"id":5,"position":"B","serial":"b1","status":"scrapped"}],"recorded":{}}');
INSERT INTO "log" VALUES(13,'2026-12-24T17:44:26.009417+00:00','station-1','import',NULL,'Import 3: 1 remeasured in A, from A.csv','4748bb018f5019c296a1276440172616e5d1080e8bec7f81465480a23fa77ccb','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 3":{"content":"27ed3fc986fe614294eef465154f8e5a087ce12dac3d81cd9aa1df51552b4fbc","format":"table, commas","name":"A.csv","sha256":"27ed3fc986fe614294eef465154f8e5a087ce12dac3d81cd9aa1df51552b4fbc"},"import 3":{"options":{"add":false,"allow_lookalikes":false,"position":"A","remeasure":true}},"layout 1":{"components":"ee3b35f0bde00e4b4e251965d94b3b8f3982f97e29b07580dcf92920e28e43a8","kind":null},"measurement 8":{"file":3,"layout":1,"lens":1,"notes":{"comment":"again"},"place":"line 2, column 1","position":"A","pupil_mm":null,"serial":"a1","values":"008c64f9c0dd15c53f1c882e43b6fd4fb6e54c964ae2fdc001ad12484d547577"}},"unchanged":[]}');
INSERT INTO "log" VALUES(14,'2026-12-24T17:44:26.070505+00:00','station-1','import',NULL,'Import 4: 1 new lens in C, from C.csv','fc469617618cc63c5c83c1be32efbbb0911e37ee3d716f3f19ed415c92cf5652','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 4":{"content":"d3f490ad0d2386beb3b3b6f4ff44d8559ee63092930892d531ab429539bd3851","format":"table, commas","name":"C.csv","sha256":"d3f490ad0d2386beb3b3b6f4ff44d8559ee63092930892d531ab429539bd3851"},"import 4":{"options":{"add":false,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 3":{"components":"5b4a9d00189c068a2c7709e022af772c55b24a3e83f251ecd6e33f80cfa05ac3","kind":null},"measurement 9":{"file":4,"layout":3,"lens":8,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c1","values":"45d2b662d9d490ae9b932759c910b26b9a874065de620f4ac0a3a23a65e40b8c"}},"unchanged":[]}');
INSERT INTO "log" VALUES(15,'2026-12-24T17:44:26.150196+00:00','station-1','import',NULL,'Import 5: 1 new lens in C, from C.csv','ee961730dc25d4e24d1ab51753500bc3bfefde5a9ca3cd41b5699dd5e9310ee0','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 5":{"content":"220f0999bd5513a771abe171e111b30a5a6e5c5122872c7e394286a7cc9ff0dd","format":"table, commas","name":"C.csv","sha256":"220f0999bd5513a771abe171e111b30a5a6e5c5122872c7e394286a7cc9ff0dd"},"import 5":{"options":{"add":false,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 4":{"components":"551c8b790069a630f72a0443b7b7cc77ddf565ee100da69a4924b14eb89351cb","kind":null},"measurement 10":{"file":5,"layout":4,"lens":9,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c2","values":"4cfa5b42ca669328764e67cd9a34bb8f90b16ed7ca8d85e8443783d7ccce15ed"}},"unchanged":[]}');
INSERT INTO "log" VALUES(16,'2026-12-24T17:44:26.214265+00:00','station-1','import',NULL,'Import 6: 1 lens confirmed in C, from C.csv','853acae870577b4a969d63608a4939350557ad779b099b3bb067a5e28c26f664','{"assemblies":[],"confirmed":1,"lenses":[],"recorded":{"file 6":{"content":"80767301ce91446a30bb6e31d8b3f20a0f1fbb0e2793c883d15d79816d0e7750","format":"table, commas","name":"C.csv","sha256":"80767301ce91446a30bb6e31d8b3f20a0f1fbb0e2793c883d15d79816d0e7750"},"import 6":{"options":{"add":false,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 4":{"components":"551c8b790069a630f72a0443b7b7cc77ddf565ee100da69a4924b14eb89351cb","kind":null},"measurement 11":{"confirms":[10],"file":6,"layout":4,"lens":9,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c2","values":"4cfa5b42ca669328764e67cd9a34bb8f90b16ed7ca8d85e8443783d7ccce15ed"}},"unchanged":[9]}');
INSERT INTO "log" VALUES(17,'2026-12-24T17:44:26.278659+00:00','station-1','import',NULL,'Import 7: further values for 1 lens in C, from C.csv','cb267cbeb29b7ba0e7a6c4658242d3014c9c94edb9395370b44c1b2d715247cd','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 7":{"content":"7fe372cde1fbb9be3a4919e3931efa9a5fe333ebc16a610cc7cce8020c1f13e5","format":"table, commas","name":"C.csv","sha256":"7fe372cde1fbb9be3a4919e3931efa9a5fe333ebc16a610cc7cce8020c1f13e5"},"import 7":{"options":{"add":true,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 5":{"components":"d29791d65a05470befe2f33a6440ceb617eac0e41f4bf4efe0a031d2a81a841d","kind":null},"measurement 12":{"file":7,"layout":5,"lens":9,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c2","values":"161f4c0b1a18a0501127332c387e782b5acc10c6c7a9f7e494c1e3394c49bad5"}},"unchanged":[]}');
INSERT INTO "log" VALUES(18,'2026-12-24T17:44:26.343226+00:00','station-1','import',NULL,'Import 8: 1 new lens in D, from D.csv','c54948989dcfbdd4a8e2a4cafcd5f1f24cd863abdc3e4625aaa0715124c21a87','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 8":{"content":"06883ef15adb534b5973950dd3cf95130a12011e80fbc80a2fc4cdc04fc1a35d","format":"table, commas","name":"D.csv","sha256":"06883ef15adb534b5973950dd3cf95130a12011e80fbc80a2fc4cdc04fc1a35d"},"import 8":{"options":{"add":false,"allow_lookalikes":false,"position":"D","remeasure":false}},"layout 6":{"components":"d29791d65a05470befe2f33a6440ceb617eac0e41f4bf4efe0a031d2a81a841d","kind":null},"measurement 13":{"file":8,"layout":6,"lens":10,"notes":{},"place":"line 2, column 1","position":"D","pupil_mm":null,"serial":"d1","values":"6c3c396ed6b5c36dcae172271f462051b1266b851e92df3deea8ac65478fd712"}},"unchanged":[]}');
INSERT INTO "log" VALUES(19,'2026-12-24T17:44:26.443868+00:00','station-1','design',NULL,'Design trimmed, revision 1','90d1879ae3a74c616e2fc72973ec0a13eff6d7591e3d9623f33bf67eb933edbd','{"assemblies":[],"lenses":[],"recorded":{"design 2":{"name":"trimmed","revision":1,"text":"623c0c61d843a634b32fd941d7a67365e3c8feee185ba2d869cb938163f9dabd"},"sensitivity file of design 2":{"content":"043f99e05b31b3fe83b1a91657163f36ced6430a561e3fc3ad77a65cb1d4335b","name":"trimmed.csv","sha256":"043f99e05b31b3fe83b1a91657163f36ced6430a561e3fc3ad77a65cb1d4335b"}}}');
INSERT INTO "log" VALUES(20,'2026-12-24T17:44:26.595175+00:00','station-1','record',NULL,'Run 2: 1 assembly (4) of C, D','5ce20f57eb5f9ee67000b6cb3db5d6561849e6c3a5301c20735cf0dcb1ee2994','{"assemblies":[{"id":4,"revision":1,"run":2,"status":"planned","system_serial":null}],"lenses":[{"id":9,"position":"C","serial":"c2","status":"reserved"},{"id":10,"position":"D","serial":"d1","status":"reserved"}],"recorded":{"assembly 4 revision 1":{"accepted":null,"component":"focus","error":1.0,"passes":true,"run":2},"assembly 4 revision 1 lens 1":{"angle":0.0,"lens":9,"measurement":12,"measurements":[10,12],"position":"C","serial":"c2"},"assembly 4 revision 1 lens 2":{"angle":0.0,"lens":10,"measurement":13,"measurements":[13],"position":"D","serial":"d1"},"criteria of run 2":{"names":"cdfaa8fb366f9bcdd7343f272337433913b2408433c854e8b6504b32a4a618b4","numbers":"7bf167482a8fd01d88575d34bccec32b35ddb86e6c42a7aae67d2e54da4c64cb","version":1},"details of assembly 4 revision 1":{"settings":{"shim":-6.0},"units":{}},"run 2":{"design":2,"method":"search","outcome":"cc3c0e2d3c080f9d072f45e98fbc1e8822b5c0010a12605c664cd6e3cfc861f2","settings":"dbb1705c25e82c8c65141e3d9085d62dfa9525b8eb3052dc3a87c6df6417fadc","stock":"374a4f6fa1ee2415f1f965430e3b866f5d8a396adb7cdf075d7e7fee188b2855","version":"1.2.0"}}}');
INSERT INTO "log" VALUES(21,'2026-12-24T17:44:26.667154+00:00','station-1','scan',NULL,'Paused the build of assembly 4, with 1 of 2 lenses scanned','f1e0d9898a48e4d185c5bd054f834453a455d8b72f2ca22988f52e945045ba99','{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[{"id":9,"position":"C","serial":"c2","status":"reserved"}],"recorded":{"scan of assembly 4 lens 1":{"lens":9}}}');
INSERT INTO "log" VALUES(22,'2026-12-24T17:44:26.766635+00:00','station-1','build',NULL,'Built assembly 4 as system S-2, each lens scanned; shim stands at -6 µm','50625de2bc8dd759161354580de61e5af7196ca6dbc8f746e506d420470379ce','{"as_built":[{"error":1.0,"id":4,"passes":true}],"assemblies":[{"id":4,"revision":1,"run":2,"status":"built","system_serial":"S-2"}],"lenses":[{"id":9,"position":"C","serial":"c2","status":"built"},{"id":10,"position":"D","serial":"d1","status":"built"}],"recorded":{"real setting shim of assembly 4":{"compensator":"shim"}},"scanned":true}');
INSERT INTO "log" VALUES(23,'2026-12-24T17:44:26.807330+00:00','station-1','system-serial','a wrong label','Assembly 4 is now system S-4, and no longer S-2','364a942359dc74336e75fb2a361cbe8ce2451bec1043689df73e7b1043a2d334','{"assemblies":[{"id":4,"revision":1,"run":2,"status":"built","system_serial":"S-4"}],"earlier_serial":"S-2","lenses":[],"recorded":{}}');
INSERT INTO "log" VALUES(24,'2026-12-24T17:44:26.906471+00:00','station-1','final-test',NULL,'Final test from tested.csv: assembly 4 FAILS at 4.5','7e9c321f920fbfb596e9fdf9429b4a662958cbe2a2153140fdd282468ad3f88e','{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"options":{},"recorded":{"expected error of assembly 4 revision 1":{"error":4.5,"passes":false,"rule":2,"test":1},"final test 1":{"assembly":4,"error":4.5,"outputs":"0f908b58de8de8fb55e8a43be6434a643e0c96978b63051388832db79b75c4db","passes":false,"predicted":"645c1b45cd1cc88576a453c6179822f222a8f7aa2306c1be3124b8bd713449bc","revision":1,"sources":{"files":[[1,"line 2, column 1"]],"serial":"S-4"}},"final test file 1":{"content":"dba36624a3da8b2bb87a543b1e214c1cfeac3dd9b0ba9a6a2311f5e9547b20c5","format":"table, commas","name":"tested.csv","sha256":"dba36624a3da8b2bb87a543b1e214c1cfeac3dd9b0ba9a6a2311f5e9547b20c5"}}}');
INSERT INTO "log" VALUES(25,'2026-12-24T17:44:27.033639+00:00','station-1','adjust','failed the test','Adjusted assembly 4 by new settings; the expected error goes from 4.5 to 1.5','a06e2781efab8f526f0b0337cb67ccbe9e8fe586917507b6b7ff9b83fb6a34f1','{"assemblies":[{"id":4,"revision":2,"run":2,"status":"built","system_serial":"S-4"}],"lenses":[],"recorded":{"assembly 4 revision 2":{"accepted":null,"component":"focus","error":2.0,"passes":true,"run":2},"assembly 4 revision 2 lens 1":{"angle":0.0,"lens":9,"measurement":12,"measurements":[10,12],"position":"C","serial":"c2"},"assembly 4 revision 2 lens 2":{"angle":0.0,"lens":10,"measurement":13,"measurements":[13],"position":"D","serial":"d1"},"details of assembly 4 revision 2":{"settings":{"shim":-9.0},"units":{}},"expected error of assembly 4 revision 2":{"error":1.5,"passes":true,"rule":2,"test":1}}}');
INSERT INTO "log" VALUES(26,'2026-12-24T17:44:27.134939+00:00','station-1','final-test',NULL,'Final test from tested.csv: assembly 4 FAILS at 9','b6dc491a8b27303357d1e0875fb7f218d69880fbee534b764d32397a4d48968c','{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"options":{},"recorded":{"expected error of assembly 4 revision 2":{"error":9.0,"passes":false,"rule":2,"test":2},"final test 2":{"assembly":4,"error":9.0,"outputs":"d0119c49e0bf0b95b387ed837f4e7f102cc52587a89e8a77a8812b0846c440f6","passes":false,"predicted":"d5a32db83b2b759421b5ad7f95b9f209218879e0827a0f0ca18b3eb40d75c184","revision":2,"sources":{"files":[[2,"line 2, column 1"]],"serial":null}},"final test file 2":{"content":"7e625a8385e0caafef0938293f626eff66f7cebf329b407071206cbc4f6b9178","format":"table, commas","name":"tested.csv","sha256":"7e625a8385e0caafef0938293f626eff66f7cebf329b407071206cbc4f6b9178"}}}');
INSERT INTO "log" VALUES(27,'2026-12-24T17:44:27.198205+00:00','station-1','withdraw','not yet respaced','Withdrew final test 2 of assembly 4','2a590223dceb067fe3f47a396f9d82b9601749ca04eced3e6acc7a58f78022ac','{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"recorded":{"expected error of assembly 4 revision 2":{"error":1.5,"passes":true,"rule":2,"test":1},"withdrawal of final test 2":{"test":2}}}');
INSERT INTO "log" VALUES(28,'2026-12-24T17:44:27.269017+00:00','station-1','set-up',NULL,'Set up the instrument gauge with --decimal point','b3389d58e53af54c78d4cda5ef3a7476a3877c4aa175172c991fe29e941fc2d5','{"assemblies":[],"lenses":[],"recorded":{"instrument 1":{"name":"gauge","options":{"decimal":"point"}}}}');
INSERT INTO "log" VALUES(29,'2026-12-24T17:44:27.398736+00:00','station-1','final-test',NULL,'Final test from tested.csv: assembly 4 FAILS at 2.5','b9764c493afa75d415c94f73f54505affb1848c3e9e028d41b6c6260551ac8aa','{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"options":{},"recorded":{"expected error of assembly 4 revision 2":{"error":2.5,"passes":false,"rule":2,"test":3},"final test 3":{"assembly":4,"error":2.5,"outputs":"f154023a39e6ff707ea70a9918cc481e6eda4a8be44fa43d10e7423b447f3a1f","passes":false,"predicted":"d5a32db83b2b759421b5ad7f95b9f209218879e0827a0f0ca18b3eb40d75c184","revision":2,"sources":{"files":[[3,"line 2, column 1"]],"serial":null}},"final test file 3":{"content":"40fb2a59b6f13beb69179eee12e4754327d8f2ddc1b1657d6a476f4ebb8bb8a7","format":"table, commas","name":"tested.csv","sha256":"40fb2a59b6f13beb69179eee12e4754327d8f2ddc1b1657d6a476f4ebb8bb8a7"}}}');
INSERT INTO "log" VALUES(30,'2026-12-24T17:44:27.471292+00:00','station-1','waive','the customer agrees','Accepted assembly 4 with a waiver, at an error of 2.5','c2668eca08239179eca014fe0c66908a8d48adefbc63696f3e705040c6da8f84','{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"recorded":{"waiver of assembly 4":{"error":2.5,"revision":2}}}');
INSERT INTO "log" VALUES(31,'2026-12-24T17:44:27.533288+00:00','station-1','retract','wrong file','Retracted import 4: 1 lens left the stock','0d4a6cce14a97ba9c6a1384bf0c0592b78076ef9a8811bdf10daf20226bc92e2','{"assemblies":[],"lenses":[],"recorded":{"retraction of import 4":{"import":4},"unit of z":{"unit":"nm"}}}');
CREATE TABLE log_subjects (
	subject TEXT NOT NULL, 
	subject_id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	CONSTRAINT pk_log_subjects PRIMARY KEY (subject, subject_id, entry_id), 
	CONSTRAINT fk_log_subjects_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "log_subjects" VALUES('assembly',1,4);
INSERT INTO "log_subjects" VALUES('assembly',2,4);
INSERT INTO "log_subjects" VALUES('assembly',3,4);
INSERT INTO "log_subjects" VALUES('lens',1,4);
INSERT INTO "log_subjects" VALUES('lens',2,4);
INSERT INTO "log_subjects" VALUES('lens',3,4);
INSERT INTO "log_subjects" VALUES('lens',4,4);
INSERT INTO "log_subjects" VALUES('lens',5,4);
INSERT INTO "log_subjects" VALUES('lens',6,4);
INSERT INTO "log_subjects" VALUES('run',1,4);
INSERT INTO "log_subjects" VALUES('assembly',1,5);
INSERT INTO "log_subjects" VALUES('lens',1,5);
INSERT INTO "log_subjects" VALUES('lens',5,5);
INSERT INTO "log_subjects" VALUES('run',1,5);
INSERT INTO "log_subjects" VALUES('assembly',1,6);
INSERT INTO "log_subjects" VALUES('lens',5,6);
INSERT INTO "log_subjects" VALUES('lens',7,6);
INSERT INTO "log_subjects" VALUES('run',1,6);
INSERT INTO "log_subjects" VALUES('assembly',2,7);
INSERT INTO "log_subjects" VALUES('lens',2,7);
INSERT INTO "log_subjects" VALUES('lens',6,7);
INSERT INTO "log_subjects" VALUES('run',1,7);
INSERT INTO "log_subjects" VALUES('assembly',3,8);
INSERT INTO "log_subjects" VALUES('lens',3,8);
INSERT INTO "log_subjects" VALUES('lens',4,8);
INSERT INTO "log_subjects" VALUES('run',1,8);
INSERT INTO "log_subjects" VALUES('assembly',3,9);
INSERT INTO "log_subjects" VALUES('lens',3,9);
INSERT INTO "log_subjects" VALUES('lens',4,9);
INSERT INTO "log_subjects" VALUES('run',1,9);
INSERT INTO "log_subjects" VALUES('lens',3,10);
INSERT INTO "log_subjects" VALUES('lens',6,11);
INSERT INTO "log_subjects" VALUES('lens',5,12);
INSERT INTO "log_subjects" VALUES('assembly',4,20);
INSERT INTO "log_subjects" VALUES('lens',9,20);
INSERT INTO "log_subjects" VALUES('lens',10,20);
INSERT INTO "log_subjects" VALUES('run',2,20);
INSERT INTO "log_subjects" VALUES('assembly',4,21);
INSERT INTO "log_subjects" VALUES('lens',9,21);
INSERT INTO "log_subjects" VALUES('run',2,21);
INSERT INTO "log_subjects" VALUES('assembly',4,22);
INSERT INTO "log_subjects" VALUES('lens',9,22);
INSERT INTO "log_subjects" VALUES('lens',10,22);
INSERT INTO "log_subjects" VALUES('run',2,22);
INSERT INTO "log_subjects" VALUES('assembly',4,23);
INSERT INTO "log_subjects" VALUES('run',2,23);
INSERT INTO "log_subjects" VALUES('assembly',4,24);
INSERT INTO "log_subjects" VALUES('run',2,24);
INSERT INTO "log_subjects" VALUES('assembly',4,25);
INSERT INTO "log_subjects" VALUES('run',2,25);
INSERT INTO "log_subjects" VALUES('assembly',4,26);
INSERT INTO "log_subjects" VALUES('run',2,26);
INSERT INTO "log_subjects" VALUES('assembly',4,27);
INSERT INTO "log_subjects" VALUES('run',2,27);
INSERT INTO "log_subjects" VALUES('assembly',4,29);
INSERT INTO "log_subjects" VALUES('run',2,29);
INSERT INTO "log_subjects" VALUES('assembly',4,30);
INSERT INTO "log_subjects" VALUES('run',2,30);
CREATE TABLE measurements (
	id INTEGER NOT NULL, 
	lens_id INTEGER NOT NULL, 
	file_id INTEGER NOT NULL, 
	layout_id INTEGER NOT NULL, 
	place TEXT NOT NULL, 
	pupil_mm DOUBLE, 
	notes TEXT NOT NULL, 
	vector BLOB NOT NULL, 
	CONSTRAINT pk_measurements PRIMARY KEY (id), 
	CONSTRAINT fk_measurements_lens_id FOREIGN KEY(lens_id) REFERENCES lenses (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_measurements_file_id FOREIGN KEY(file_id) REFERENCES import_files (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_measurements_layout_id FOREIGN KEY(layout_id) REFERENCES layouts (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "measurements" VALUES(1,1,1,1,'line 2, column 1',NULL,'{}',X'00000000000024400000000000000000');
INSERT INTO "measurements" VALUES(2,2,1,1,'line 3, column 1',NULL,'{}',X'00000000000000000000000000003440');
INSERT INTO "measurements" VALUES(3,3,1,1,'line 4, column 1',NULL,'{}',X'0000000000003EC00000000000000000');
INSERT INTO "measurements" VALUES(4,4,2,2,'line 2, column 1',NULL,'{}',X'0000000000803E400000000000000000');
INSERT INTO "measurements" VALUES(5,5,2,2,'line 3, column 1',NULL,'{}',X'00000000000022C00000000000000000');
INSERT INTO "measurements" VALUES(6,6,2,2,'line 4, column 1',NULL,'{}',X'000000000000000000000000000036C0');
INSERT INTO "measurements" VALUES(7,7,2,2,'line 5, column 1',NULL,'{}',X'0000000000002AC00000000000000000');
INSERT INTO "measurements" VALUES(8,1,3,1,'line 2, column 1',NULL,'{"comment":"again"}',X'00000000000026400000000000000000');
INSERT INTO "measurements" VALUES(9,8,4,3,'line 2, column 1',NULL,'{}',X'9A9999999999B93F');
INSERT INTO "measurements" VALUES(10,9,5,4,'line 2, column 1',NULL,'{}',X'000000000000E03F');
INSERT INTO "measurements" VALUES(11,9,6,4,'line 2, column 1',NULL,'{}',X'000000000000E03F');
INSERT INTO "measurements" VALUES(12,9,7,5,'line 2, column 1',NULL,'{}',X'0000000000000840');
INSERT INTO "measurements" VALUES(13,10,8,6,'line 2, column 1',NULL,'{}',X'000000000000F03F');
CREATE TABLE members (
	assembly_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	ordinal INTEGER NOT NULL, 
	lens_id INTEGER NOT NULL, 
	measurement_id INTEGER NOT NULL, 
	angle DOUBLE NOT NULL, 
	live BOOLEAN NOT NULL, 
	CONSTRAINT pk_members PRIMARY KEY (assembly_id, revision, ordinal), 
	CONSTRAINT fk_members_assembly_id FOREIGN KEY(assembly_id, revision) REFERENCES compositions (assembly_id, revision) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_members_lens_id FOREIGN KEY(lens_id) REFERENCES lenses (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_members_measurement_id FOREIGN KEY(measurement_id) REFERENCES measurements (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "members" VALUES(1,1,0,1,1,0.0,0);
INSERT INTO "members" VALUES(1,1,1,5,5,0.0,0);
INSERT INTO "members" VALUES(2,1,0,2,2,0.0,0);
INSERT INTO "members" VALUES(2,1,1,6,6,0.0,0);
INSERT INTO "members" VALUES(3,1,0,3,3,0.0,0);
INSERT INTO "members" VALUES(3,1,1,4,4,0.0,0);
INSERT INTO "members" VALUES(1,2,0,1,1,0.0,1);
INSERT INTO "members" VALUES(1,2,1,7,7,0.0,1);
INSERT INTO "members" VALUES(4,1,0,9,12,0.0,0);
INSERT INTO "members" VALUES(4,1,1,10,13,0.0,0);
INSERT INTO "members" VALUES(4,2,0,9,12,0.0,1);
INSERT INTO "members" VALUES(4,2,1,10,13,0.0,1);
CREATE TABLE pins (
	assembly_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	ordinal INTEGER NOT NULL, 
	measurement_id INTEGER NOT NULL, 
	CONSTRAINT pk_pins PRIMARY KEY (assembly_id, revision, ordinal, measurement_id), 
	CONSTRAINT fk_pins_assembly_id FOREIGN KEY(assembly_id, revision, ordinal) REFERENCES members (assembly_id, revision, ordinal) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_pins_measurement_id FOREIGN KEY(measurement_id) REFERENCES measurements (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "pins" VALUES(1,1,0,1);
INSERT INTO "pins" VALUES(1,1,1,5);
INSERT INTO "pins" VALUES(2,1,0,2);
INSERT INTO "pins" VALUES(2,1,1,6);
INSERT INTO "pins" VALUES(3,1,0,3);
INSERT INTO "pins" VALUES(3,1,1,4);
INSERT INTO "pins" VALUES(1,2,0,1);
INSERT INTO "pins" VALUES(1,2,1,7);
INSERT INTO "pins" VALUES(4,1,0,10);
INSERT INTO "pins" VALUES(4,1,0,12);
INSERT INTO "pins" VALUES(4,1,1,13);
INSERT INTO "pins" VALUES(4,2,0,10);
INSERT INTO "pins" VALUES(4,2,0,12);
INSERT INTO "pins" VALUES(4,2,1,13);
CREATE TABLE positions (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	layout_id INTEGER, 
	CONSTRAINT pk_positions PRIMARY KEY (id), 
	CONSTRAINT uq_positions_name UNIQUE (name), 
	CONSTRAINT fk_positions_layout_id FOREIGN KEY(layout_id) REFERENCES layouts (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "positions" VALUES(1,'A',1);
INSERT INTO "positions" VALUES(2,'B',2);
INSERT INTO "positions" VALUES(3,'C',5);
INSERT INTO "positions" VALUES(4,'D',6);
CREATE TABLE real_settings (
	assembly_id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	compensator TEXT NOT NULL, 
	CONSTRAINT pk_real_settings PRIMARY KEY (assembly_id, entry_id, compensator), 
	CONSTRAINT fk_real_settings_assembly_id FOREIGN KEY(assembly_id) REFERENCES assemblies (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_real_settings_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "real_settings" VALUES(4,22,'shim');
CREATE TABLE retractions (
	import_id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	CONSTRAINT pk_retractions PRIMARY KEY (import_id), 
	CONSTRAINT fk_retractions_import_id FOREIGN KEY(import_id) REFERENCES imports (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_retractions_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "retractions" VALUES(4,31);
CREATE TABLE run_criteria (
	run_id INTEGER NOT NULL, 
	version INTEGER NOT NULL, 
	names TEXT NOT NULL, 
	numbers BLOB NOT NULL, 
	CONSTRAINT pk_run_criteria PRIMARY KEY (run_id), 
	CONSTRAINT fk_run_criteria_run_id FOREIGN KEY(run_id) REFERENCES runs (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "run_criteria" VALUES(1,1,'{"stock_of":{"A":"A","B":"B"},"inputs":{"A":{"x":null,"y":null},"B":{"x":null,"y":null}},"outputs":{"x":null,"y":null},"compensators":{},"angle_note":"From the orientation in which the lens was measured, anticlockwise as the instrument saw it","norm":"max","limit":1.0,"places":[null,null],"clocking":[1,1],"turning":[[],[]],"arrays":{"targets":[2],"output_nominals":[2],"effects":[0,2],"tolerances":[2],"sensitivities":[2,2]}}',X'78016360200A3840547DB02744030073DB062C');
INSERT INTO "run_criteria" VALUES(2,1,'{"stock_of":{"C":"C","D":"D"},"inputs":{"C":{"z":"nm","w":null},"D":{"w":null}},"outputs":{"focus":null},"compensators":{"shim":{"unit":"\u00b5m","nominal":100.0,"travel":[-10.0,10.0],"step":3.0}},"angle_note":"From the orientation in which the lens was measured, anticlockwise as the instrument saw it","norm":"max","limit":2.0,"places":[null],"clocking":[1,1],"turning":[[],[]],"arrays":{"targets":[1],"output_nominals":[1],"effects":[1,1],"matrices":[3,1],"nominals":[3]}}',X'78016360C0063ED8578BAC737F58D5620F91FD00A3F763530D1203002FB007B0');
CREATE TABLE runs (
	id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	design_id INTEGER, 
	method TEXT NOT NULL, 
	version TEXT NOT NULL, 
	settings TEXT NOT NULL, 
	outcome TEXT NOT NULL, 
	stock TEXT NOT NULL, 
	CONSTRAINT pk_runs PRIMARY KEY (id), 
	CONSTRAINT fk_runs_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_runs_design_id FOREIGN KEY(design_id) REFERENCES designs (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "runs" VALUES(1,4,1,'exact','1.2.0','{"command":"pair","positions":["A","B"],"method":"exact","objective":"worst","design":"duo","components":[],"norm":null,"limit":null,"clocking":null,"count":null,"take":null,"time_limit":null,"iterations":null,"seed":0,"where":[]}','{"errors":[0.5,2.0,0.25],"lower_bound":2.0,"optimal":true,"interrupted":false,"iterations":null,"stock_order":[20.25,20.0,22.0],"algorithm2":2.0,"optimum":2.0,"proof":{"A":["a1","a3"],"B":[]},"hard_to_pair":{"A":["a2"],"B":[]},"one_fewer":0.5,"could_pass":2,"remainder":null,"all_at_once":null,"from_file":false}','{"A":[[1],[2],[3]],"B":[[4],[5],[6],[7]]}');
INSERT INTO "runs" VALUES(2,20,2,'search','1.2.0','{"command":"match","positions":["C","D"],"method":"search","objective":"worst","design":"trimmed","components":[],"norm":null,"limit":null,"clocking":null,"count":null,"take":null,"time_limit":10.0,"iterations":20,"seed":0,"where":[]}','{"errors":[1.0],"lower_bound":0.9999998873146905,"optimal":true,"interrupted":false,"iterations":0,"stock_order":[1.0],"algorithm2":null,"optimum":null,"proof":null,"hard_to_pair":null,"one_fewer":null,"could_pass":null,"remainder":null,"all_at_once":null,"from_file":false}','{"C":[[10,12]],"D":[[13]]}');
CREATE TABLE scans (
	assembly_id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	ordinal INTEGER NOT NULL, 
	lens_id INTEGER NOT NULL, 
	CONSTRAINT pk_scans PRIMARY KEY (assembly_id, entry_id, ordinal), 
	CONSTRAINT fk_scans_assembly_id FOREIGN KEY(assembly_id) REFERENCES assemblies (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_scans_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_scans_lens_id FOREIGN KEY(lens_id) REFERENCES lenses (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "scans" VALUES(4,21,0,9);
CREATE TABLE sensitivity_files (
	design_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	sha256 TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_sensitivity_files PRIMARY KEY (design_id), 
	CONSTRAINT fk_sensitivity_files_design_id FOREIGN KEY(design_id) REFERENCES designs (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "sensitivity_files" VALUES(2,'trimmed.csv','043f99e05b31b3fe83b1a91657163f36ced6430a561e3fc3ad77a65cb1d4335b',X'706F736974696F6E2C636F6D706F6E656E742C756E69742C6E6F6D696E616C2C666F6375730A432C7A2C6E6D2C2C302E30310A432C772C2C2C310A442C772C2C2C2D310A636F6D70656E7361746F722C7368696D2C756D2C3130302C310A');
CREATE TABLE waivers (
	entry_id INTEGER NOT NULL, 
	assembly_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	error DOUBLE NOT NULL, 
	CONSTRAINT pk_waivers PRIMARY KEY (entry_id), 
	CONSTRAINT fk_waivers_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_waivers_assembly_id FOREIGN KEY(assembly_id, revision) REFERENCES compositions (assembly_id, revision) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "waivers" VALUES(30,4,2,2.5);
CREATE TABLE withdrawals (
	test_id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	CONSTRAINT pk_withdrawals PRIMARY KEY (test_id), 
	CONSTRAINT fk_withdrawals_test_id FOREIGN KEY(test_id) REFERENCES final_tests (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_withdrawals_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "withdrawals" VALUES(2,27);
CREATE INDEX ix_log_subjects_entry_id ON log_subjects (entry_id);
CREATE INDEX ix_imports_entry_id ON imports (entry_id);
CREATE INDEX ix_import_files_import_id ON import_files (import_id);
CREATE INDEX ix_lenses_position_id ON lenses (position_id, status, stock_order);
CREATE INDEX ix_lenses_measurement_id ON lenses (measurement_id);
CREATE INDEX ix_measurements_lens_id ON measurements (lens_id);
CREATE INDEX ix_measurements_file_id ON measurements (file_id);
CREATE INDEX ix_runs_entry_id ON runs (entry_id);
CREATE INDEX ix_assemblies_run_id ON assemblies (run_id);
CREATE INDEX ix_assemblies_system_serial ON assemblies (system_serial);
CREATE INDEX ix_compositions_entry_id ON compositions (entry_id);
CREATE INDEX ix_members_lens_id ON members (lens_id);
CREATE INDEX ix_members_measurement_id ON members (measurement_id);
CREATE UNIQUE INDEX uq_members_live_lens ON members (lens_id) WHERE live;
CREATE UNIQUE INDEX uq_assemblies_built_system ON assemblies (system_serial) WHERE status = 'built';
CREATE TRIGGER guard_log_update BEFORE UPDATE ON log WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to log: the record is append-only'); END;
CREATE TRIGGER guard_log_delete BEFORE DELETE ON log WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to log: the record is append-only'); END;
CREATE TRIGGER guard_log_replace BEFORE INSERT ON log WHEN EXISTS (SELECT 1 FROM log WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to log: the record is append-only'); END;
CREATE TRIGGER guard_log_subjects_update BEFORE UPDATE ON log_subjects WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to log_subjects: the record is append-only'); END;
CREATE TRIGGER guard_log_subjects_delete BEFORE DELETE ON log_subjects WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to log_subjects: the record is append-only'); END;
CREATE TRIGGER guard_log_subjects_replace BEFORE INSERT ON log_subjects WHEN EXISTS (SELECT 1 FROM log_subjects WHERE subject = NEW.subject AND subject_id = NEW.subject_id AND entry_id = NEW.entry_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to log_subjects: the record is append-only'); END;
CREATE TRIGGER guard_layouts_update BEFORE UPDATE ON layouts WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to layouts: the record is append-only'); END;
CREATE TRIGGER guard_layouts_delete BEFORE DELETE ON layouts WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to layouts: the record is append-only'); END;
CREATE TRIGGER guard_layouts_replace BEFORE INSERT ON layouts WHEN EXISTS (SELECT 1 FROM layouts WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to layouts: the record is append-only'); END;
CREATE TRIGGER guard_components_update BEFORE UPDATE ON components WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to components: the record is append-only'); END;
CREATE TRIGGER guard_components_delete BEFORE DELETE ON components WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to components: the record is append-only'); END;
CREATE TRIGGER guard_components_replace BEFORE INSERT ON components WHEN EXISTS (SELECT 1 FROM components WHERE layout_id = NEW.layout_id AND ordinal = NEW.ordinal) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to components: the record is append-only'); END;
CREATE TRIGGER guard_imports_update BEFORE UPDATE ON imports WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to imports: the record is append-only'); END;
CREATE TRIGGER guard_imports_delete BEFORE DELETE ON imports WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to imports: the record is append-only'); END;
CREATE TRIGGER guard_imports_replace BEFORE INSERT ON imports WHEN EXISTS (SELECT 1 FROM imports WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to imports: the record is append-only'); END;
CREATE TRIGGER guard_import_files_update BEFORE UPDATE ON import_files WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to import_files: the record is append-only'); END;
CREATE TRIGGER guard_import_files_delete BEFORE DELETE ON import_files WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to import_files: the record is append-only'); END;
CREATE TRIGGER guard_import_files_replace BEFORE INSERT ON import_files WHEN EXISTS (SELECT 1 FROM import_files WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to import_files: the record is append-only'); END;
CREATE TRIGGER guard_retractions_update BEFORE UPDATE ON retractions WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to retractions: the record is append-only'); END;
CREATE TRIGGER guard_retractions_delete BEFORE DELETE ON retractions WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to retractions: the record is append-only'); END;
CREATE TRIGGER guard_retractions_replace BEFORE INSERT ON retractions WHEN EXISTS (SELECT 1 FROM retractions WHERE import_id = NEW.import_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to retractions: the record is append-only'); END;
CREATE TRIGGER guard_measurements_update BEFORE UPDATE ON measurements WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to measurements: the record is append-only'); END;
CREATE TRIGGER guard_measurements_delete BEFORE DELETE ON measurements WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to measurements: the record is append-only'); END;
CREATE TRIGGER guard_measurements_replace BEFORE INSERT ON measurements WHEN EXISTS (SELECT 1 FROM measurements WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to measurements: the record is append-only'); END;
CREATE TRIGGER guard_designs_update BEFORE UPDATE ON designs WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to designs: the record is append-only'); END;
CREATE TRIGGER guard_designs_delete BEFORE DELETE ON designs WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to designs: the record is append-only'); END;
CREATE TRIGGER guard_designs_replace BEFORE INSERT ON designs WHEN EXISTS (SELECT 1 FROM designs WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to designs: the record is append-only'); END;
CREATE TRIGGER guard_runs_update BEFORE UPDATE ON runs WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to runs: the record is append-only'); END;
CREATE TRIGGER guard_runs_delete BEFORE DELETE ON runs WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to runs: the record is append-only'); END;
CREATE TRIGGER guard_runs_replace BEFORE INSERT ON runs WHEN EXISTS (SELECT 1 FROM runs WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to runs: the record is append-only'); END;
CREATE TRIGGER guard_compositions_update BEFORE UPDATE ON compositions WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to compositions: the record is append-only'); END;
CREATE TRIGGER guard_compositions_delete BEFORE DELETE ON compositions WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to compositions: the record is append-only'); END;
CREATE TRIGGER guard_compositions_replace BEFORE INSERT ON compositions WHEN EXISTS (SELECT 1 FROM compositions WHERE assembly_id = NEW.assembly_id AND revision = NEW.revision) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to compositions: the record is append-only'); END;
CREATE TRIGGER guard_positions_update BEFORE UPDATE ON positions WHEN NEW.id <> OLD.id OR NEW.name <> OLD.name BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to positions: the record is append-only'); END;
CREATE TRIGGER guard_positions_delete BEFORE DELETE ON positions WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to positions: the record is append-only'); END;
CREATE TRIGGER guard_lenses_update BEFORE UPDATE ON lenses WHEN NEW.id <> OLD.id OR NEW.position_id <> OLD.position_id OR NEW.serial <> OLD.serial BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to lenses: the record is append-only'); END;
CREATE TRIGGER guard_lenses_delete BEFORE DELETE ON lenses WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to lenses: the record is append-only'); END;
CREATE TRIGGER guard_assemblies_update BEFORE UPDATE ON assemblies WHEN NEW.id <> OLD.id OR NEW.run_id <> OLD.run_id BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to assemblies: the record is append-only'); END;
CREATE TRIGGER guard_assemblies_delete BEFORE DELETE ON assemblies WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to assemblies: the record is append-only'); END;
CREATE TRIGGER guard_members_update BEFORE UPDATE ON members WHEN NEW.assembly_id <> OLD.assembly_id OR NEW.revision <> OLD.revision OR NEW.ordinal <> OLD.ordinal OR NEW.lens_id <> OLD.lens_id OR NEW.measurement_id <> OLD.measurement_id OR NEW.angle <> OLD.angle BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to members: the record is append-only'); END;
CREATE TRIGGER guard_members_delete BEFORE DELETE ON members WHEN 1 = 1 BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to members: the record is append-only'); END;
CREATE TRIGGER guard_assemblies_revive BEFORE UPDATE ON assemblies WHEN OLD.status IN ('cancelled', 'dismantled') OR NEW.revision < OLD.revision BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to assemblies: the record is append-only'); END;
CREATE TRIGGER guard_members_enter BEFORE INSERT ON members WHEN NEW.live <> EXISTS (SELECT 1 FROM assemblies WHERE id = NEW.assembly_id AND revision = NEW.revision AND status IN ('planned', 'built')) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to members: the record is append-only'); END;
CREATE TRIGGER guard_members_release BEFORE UPDATE ON members WHEN NEW.live <> EXISTS (SELECT 1 FROM assemblies WHERE id = NEW.assembly_id AND revision = NEW.revision AND status IN ('planned', 'built')) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to members: the record is append-only'); END;
CREATE INDEX ix_measurements_layout_id ON measurements (layout_id, id);
CREATE TRIGGER guard_confirmations_update BEFORE UPDATE ON confirmations BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to confirmations: the record is append-only'); END;
CREATE TRIGGER guard_confirmations_delete BEFORE DELETE ON confirmations BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to confirmations: the record is append-only'); END;
CREATE TRIGGER guard_confirmations_replace BEFORE INSERT ON confirmations WHEN EXISTS (SELECT 1 FROM confirmations WHERE measurement_id = NEW.measurement_id AND confirmed_id = NEW.confirmed_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to confirmations: the record is append-only'); END;
CREATE TRIGGER guard_kept_units_update BEFORE UPDATE ON kept_units BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to kept_units: the record is append-only'); END;
CREATE TRIGGER guard_kept_units_delete BEFORE DELETE ON kept_units BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to kept_units: the record is append-only'); END;
CREATE TRIGGER guard_kept_units_replace BEFORE INSERT ON kept_units WHEN EXISTS (SELECT 1 FROM kept_units WHERE component = NEW.component AND entry_id = NEW.entry_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to kept_units: the record is append-only'); END;
CREATE TRIGGER guard_sensitivity_files_update BEFORE UPDATE ON sensitivity_files BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to sensitivity_files: the record is append-only'); END;
CREATE TRIGGER guard_sensitivity_files_delete BEFORE DELETE ON sensitivity_files BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to sensitivity_files: the record is append-only'); END;
CREATE TRIGGER guard_sensitivity_files_replace BEFORE INSERT ON sensitivity_files WHEN EXISTS (SELECT 1 FROM sensitivity_files WHERE design_id = NEW.design_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to sensitivity_files: the record is append-only'); END;
CREATE TRIGGER guard_run_criteria_update BEFORE UPDATE ON run_criteria BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to run_criteria: the record is append-only'); END;
CREATE TRIGGER guard_run_criteria_delete BEFORE DELETE ON run_criteria BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to run_criteria: the record is append-only'); END;
CREATE TRIGGER guard_run_criteria_replace BEFORE INSERT ON run_criteria WHEN EXISTS (SELECT 1 FROM run_criteria WHERE run_id = NEW.run_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to run_criteria: the record is append-only'); END;
CREATE TRIGGER guard_composition_details_update BEFORE UPDATE ON composition_details BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to composition_details: the record is append-only'); END;
CREATE TRIGGER guard_composition_details_delete BEFORE DELETE ON composition_details BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to composition_details: the record is append-only'); END;
CREATE TRIGGER guard_composition_details_replace BEFORE INSERT ON composition_details WHEN EXISTS (SELECT 1 FROM composition_details WHERE assembly_id = NEW.assembly_id AND revision = NEW.revision) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to composition_details: the record is append-only'); END;
CREATE TRIGGER guard_pins_update BEFORE UPDATE ON pins BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to pins: the record is append-only'); END;
CREATE TRIGGER guard_pins_delete BEFORE DELETE ON pins BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to pins: the record is append-only'); END;
CREATE TRIGGER guard_pins_replace BEFORE INSERT ON pins WHEN EXISTS (SELECT 1 FROM pins WHERE assembly_id = NEW.assembly_id AND revision = NEW.revision AND ordinal = NEW.ordinal AND measurement_id = NEW.measurement_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to pins: the record is append-only'); END;
CREATE INDEX ix_pins_measurement_id ON pins (measurement_id);
CREATE TRIGGER guard_final_test_files_update BEFORE UPDATE ON final_test_files BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to final_test_files: the record is append-only'); END;
CREATE TRIGGER guard_final_test_files_delete BEFORE DELETE ON final_test_files BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to final_test_files: the record is append-only'); END;
CREATE TRIGGER guard_final_test_files_replace BEFORE INSERT ON final_test_files WHEN EXISTS (SELECT 1 FROM final_test_files WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to final_test_files: the record is append-only'); END;
CREATE TRIGGER guard_final_tests_update BEFORE UPDATE ON final_tests BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to final_tests: the record is append-only'); END;
CREATE TRIGGER guard_final_tests_delete BEFORE DELETE ON final_tests BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to final_tests: the record is append-only'); END;
CREATE TRIGGER guard_final_tests_replace BEFORE INSERT ON final_tests WHEN EXISTS (SELECT 1 FROM final_tests WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to final_tests: the record is append-only'); END;
CREATE TRIGGER guard_withdrawals_update BEFORE UPDATE ON withdrawals BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to withdrawals: the record is append-only'); END;
CREATE TRIGGER guard_withdrawals_delete BEFORE DELETE ON withdrawals BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to withdrawals: the record is append-only'); END;
CREATE TRIGGER guard_withdrawals_replace BEFORE INSERT ON withdrawals WHEN EXISTS (SELECT 1 FROM withdrawals WHERE test_id = NEW.test_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to withdrawals: the record is append-only'); END;
CREATE TRIGGER guard_expectations_update BEFORE UPDATE ON expectations BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to expectations: the record is append-only'); END;
CREATE TRIGGER guard_expectations_delete BEFORE DELETE ON expectations BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to expectations: the record is append-only'); END;
CREATE TRIGGER guard_expectations_replace BEFORE INSERT ON expectations WHEN EXISTS (SELECT 1 FROM expectations WHERE assembly_id = NEW.assembly_id AND revision = NEW.revision AND entry_id = NEW.entry_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to expectations: the record is append-only'); END;
CREATE INDEX ix_final_test_files_entry_id ON final_test_files (entry_id);
CREATE INDEX ix_final_tests_entry_id ON final_tests (entry_id);
CREATE INDEX ix_expectations_entry_id ON expectations (entry_id);
CREATE INDEX ix_final_tests_assembly_id ON final_tests (assembly_id);
CREATE TRIGGER guard_instruments_update BEFORE UPDATE ON instruments BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to instruments: the record is append-only'); END;
CREATE TRIGGER guard_instruments_delete BEFORE DELETE ON instruments BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to instruments: the record is append-only'); END;
CREATE TRIGGER guard_instruments_replace BEFORE INSERT ON instruments WHEN EXISTS (SELECT 1 FROM instruments WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to instruments: the record is append-only'); END;
CREATE TRIGGER guard_scans_update BEFORE UPDATE ON scans BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to scans: the record is append-only'); END;
CREATE TRIGGER guard_scans_delete BEFORE DELETE ON scans BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to scans: the record is append-only'); END;
CREATE TRIGGER guard_scans_replace BEFORE INSERT ON scans WHEN EXISTS (SELECT 1 FROM scans WHERE assembly_id = NEW.assembly_id AND entry_id = NEW.entry_id AND ordinal = NEW.ordinal) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to scans: the record is append-only'); END;
CREATE TRIGGER guard_real_settings_update BEFORE UPDATE ON real_settings BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to real_settings: the record is append-only'); END;
CREATE TRIGGER guard_real_settings_delete BEFORE DELETE ON real_settings BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to real_settings: the record is append-only'); END;
CREATE TRIGGER guard_real_settings_replace BEFORE INSERT ON real_settings WHEN EXISTS (SELECT 1 FROM real_settings WHERE assembly_id = NEW.assembly_id AND entry_id = NEW.entry_id AND compensator = NEW.compensator) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to real_settings: the record is append-only'); END;
CREATE TRIGGER guard_expectation_rules_update BEFORE UPDATE ON expectation_rules BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to expectation_rules: the record is append-only'); END;
CREATE TRIGGER guard_expectation_rules_delete BEFORE DELETE ON expectation_rules BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to expectation_rules: the record is append-only'); END;
CREATE TRIGGER guard_expectation_rules_replace BEFORE INSERT ON expectation_rules WHEN EXISTS (SELECT 1 FROM expectation_rules WHERE assembly_id = NEW.assembly_id AND revision = NEW.revision AND entry_id = NEW.entry_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to expectation_rules: the record is append-only'); END;
CREATE TRIGGER guard_waivers_update BEFORE UPDATE ON waivers BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to waivers: the record is append-only'); END;
CREATE TRIGGER guard_waivers_delete BEFORE DELETE ON waivers BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to waivers: the record is append-only'); END;
CREATE TRIGGER guard_waivers_replace BEFORE INSERT ON waivers WHEN EXISTS (SELECT 1 FROM waivers WHERE entry_id = NEW.entry_id) BEGIN SELECT RAISE(ABORT, 'lensmatch forbids this change to waivers: the record is append-only'); END;
CREATE INDEX ix_scans_entry_id ON scans (entry_id);
CREATE INDEX ix_real_settings_entry_id ON real_settings (entry_id);
CREATE INDEX ix_waivers_assembly_id ON waivers (assembly_id);
COMMIT;
