-- A synthetic inventory as version 1.1.0 wrote it. Never regenerate this: later versions must open it as it is.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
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
INSERT INTO "assemblies" VALUES(5,3,'built',2,'T-5');
INSERT INTO "assemblies" VALUES(6,3,'built',2,'T-6');
INSERT INTO "assemblies" VALUES(7,3,'built',1,'T-7');
INSERT INTO "assemblies" VALUES(8,3,'built',1,'T-8');
INSERT INTO "assemblies" VALUES(9,3,'built',2,'T-9');
INSERT INTO "assemblies" VALUES(10,4,'planned',1,NULL);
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
INSERT INTO "components" VALUES(7,0,'d','nm');
INSERT INTO "components" VALUES(7,1,'c','nm');
INSERT INTO "components" VALUES(8,0,'d','nm');
INSERT INTO "components" VALUES(8,1,'c','nm');
INSERT INTO "components" VALUES(9,0,'q',NULL);
INSERT INTO "components" VALUES(10,0,'q',NULL);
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
INSERT INTO "composition_details" VALUES(5,1,'{"focus":0.0}','{}');
INSERT INTO "composition_details" VALUES(6,1,'{"focus":0.0}','{}');
INSERT INTO "composition_details" VALUES(7,1,'{"focus":0.0}','{}');
INSERT INTO "composition_details" VALUES(8,1,'{"focus":0.0}','{}');
INSERT INTO "composition_details" VALUES(9,1,'{"focus":0.0}','{}');
INSERT INTO "composition_details" VALUES(5,2,'{"focus":-30.0}','{}');
INSERT INTO "composition_details" VALUES(6,2,'{"focus":-60.0}','{}');
INSERT INTO "composition_details" VALUES(9,2,'{"focus":0.0}','{}');
INSERT INTO "composition_details" VALUES(10,1,'{}','{}');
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
INSERT INTO "compositions" VALUES(4,2,24,2.0,'focus',1,NULL);
INSERT INTO "compositions" VALUES(5,1,31,0.0,'defocus',1,NULL);
INSERT INTO "compositions" VALUES(6,1,31,0.0,'defocus',1,NULL);
INSERT INTO "compositions" VALUES(7,1,31,0.0,'defocus',1,NULL);
INSERT INTO "compositions" VALUES(8,1,31,0.0,'defocus',1,NULL);
INSERT INTO "compositions" VALUES(9,1,31,0.0,'defocus',1,NULL);
INSERT INTO "compositions" VALUES(5,2,38,30.0,'defocus',0,'coma is next');
INSERT INTO "compositions" VALUES(6,2,42,30.0,'defocus',1,NULL);
INSERT INTO "compositions" VALUES(9,2,46,0.0,'defocus',0,'permit 19');
INSERT INTO "compositions" VALUES(10,1,50,3.0,'Z2_0@Edge',1,NULL);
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
INSERT INTO "designs" VALUES(3,30,'bench',1,'name = "bench"
positions = ["E", "F"]
sensitivity_file = "bench.csv"
limit = 10
[compensators]
focus = { travel = [-100, 100] }
');
INSERT INTO "designs" VALUES(4,49,'edge',1,'name = "edge"
positions = ["G", "H"]
sensitivity_file = "edge.csv"
norm = "worst-field"
');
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
INSERT INTO "expectations" VALUES(4,1,23,1,4.5,0);
INSERT INTO "expectations" VALUES(4,2,24,1,1.5,1);
INSERT INTO "expectations" VALUES(4,2,25,2,9.0,0);
INSERT INTO "expectations" VALUES(4,2,26,1,1.5,1);
INSERT INTO "expectations" VALUES(5,1,37,3,50.0,0);
INSERT INTO "expectations" VALUES(5,2,38,3,50.0,0);
INSERT INTO "expectations" VALUES(5,2,39,4,0.5,1);
INSERT INTO "expectations" VALUES(6,1,40,5,30.0,0);
INSERT INTO "expectations" VALUES(6,2,42,5,0.0,1);
INSERT INTO "expectations" VALUES(7,1,43,6,2.0,1);
INSERT INTO "expectations" VALUES(8,1,44,7,4.0,1);
INSERT INTO "expectations" VALUES(9,1,45,8,12.0,0);
INSERT INTO "expectations" VALUES(9,2,46,8,12.0,0);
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
INSERT INTO "final_test_files" VALUES(1,23,'tested.csv','table, commas','dba36624a3da8b2bb87a543b1e214c1cfeac3dd9b0ba9a6a2311f5e9547b20c5',X'73657269616C2C666F6375730A532D342C342E350A');
INSERT INTO "final_test_files" VALUES(2,25,'tested.csv','table, commas','7e625a8385e0caafef0938293f626eff66f7cebf329b407071206cbc4f6b9178',X'73657269616C2C666F6375730A532D342C390A');
INSERT INTO "final_test_files" VALUES(3,37,'t.csv','table, commas','7f6f4a7b8173950e63a7a1c4989522d1469fd1e740cdcd062308b432cba2d782',X'73657269616C2C6465666F637573205B6E6D5D2C636F6D61205B6E6D5D0A542D352C33302C35300A');
INSERT INTO "final_test_files" VALUES(4,39,'t.csv','table, commas','8094c68120158d9cf3df1a0e2a6c4bfbd566b0cb053b0946fd831387cbcffb5f',X'73657269616C2C6465666F637573205B6E6D5D0A542D352C302E350A');
INSERT INTO "final_test_files" VALUES(5,40,'t.csv','table, commas','ffd15d069c8ad2a5735f23aba97c09319e9dbc86713a3c0e5b50c965182a6daa',X'73657269616C2C6465666F637573205B6E6D5D2C636F6D61205B6E6D5D0A542D362C33302C300A');
INSERT INTO "final_test_files" VALUES(6,43,'t.csv','table, commas','acf2d9b7ccb89e066133ebb4e7e2692f6040bed9592001da5ec36c14742deac9',X'73657269616C2C6465666F637573205B6E6D5D2C636F6D61205B6E6D5D0A542D372C312C320A');
INSERT INTO "final_test_files" VALUES(7,44,'t.csv','table, commas','09b75df3d28b7743799f8b8dd9d1e67ba2c310d2b1899589b450097255f14f62',X'6465666F637573205B6E6D5D2C636F6D61205B6E6D5D0A332C340A');
INSERT INTO "final_test_files" VALUES(8,45,'t.csv','table, commas','05da463bc1b325f652c1b9feab39b707a1b44c717dde3a33440a508cd55612b4',X'73657269616C2C6465666F637573205B6E6D5D2C636F6D61205B6E6D5D0A542D392C302C31320A');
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
INSERT INTO "final_tests" VALUES(1,23,4,1,4.5,0,'{"files":[[1,"line 2, column 1"]]}','{"focus":4.5}','{"focus":1.0}');
INSERT INTO "final_tests" VALUES(2,25,4,2,9.0,0,'{"files":[[2,"line 2, column 1"]]}','{"focus":9.0}','{"focus":-2.0}');
INSERT INTO "final_tests" VALUES(3,37,5,1,50.0,0,'{"files":[[3,"line 2, column 1"]]}','{"defocus":30.0,"coma":50.0}','{"defocus":0.0,"coma":0.0}');
INSERT INTO "final_tests" VALUES(4,39,5,2,0.5,1,'{"files":[[4,"line 2, column 1"]]}','{"defocus":0.5}','{"defocus":-30.0}');
INSERT INTO "final_tests" VALUES(5,40,6,1,30.0,0,'{"files":[[5,"line 2, column 1"]]}','{"defocus":30.0,"coma":0.0}','{"defocus":0.0,"coma":0.0}');
INSERT INTO "final_tests" VALUES(6,43,7,1,2.0,1,'{"files":[[6,"line 2, column 1"]]}','{"defocus":1.0,"coma":2.0}','{"defocus":0.0,"coma":0.0}');
INSERT INTO "final_tests" VALUES(7,44,8,1,4.0,1,'{"files":[[7,"line 2"]]}','{"defocus":3.0,"coma":4.0}','{"defocus":0.0,"coma":0.0}');
INSERT INTO "final_tests" VALUES(8,45,9,1,12.0,0,'{"files":[[8,"line 2, column 1"]]}','{"defocus":0.0,"coma":12.0}','{"defocus":0.0,"coma":0.0}');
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
INSERT INTO "import_files" VALUES(9,9,'E.csv','table, commas','e4ab2c951d27d54faf0714806012d5ddb76b478e8cbf03582284042f668f720c',X'73657269616C2C64205B6E6D5D2C63205B6E6D5D0A65312C302C300A65322C302C300A65332C302C300A65342C302C300A65352C302C300A65362C302C300A65372C302C300A');
INSERT INTO "import_files" VALUES(10,10,'F.csv','table, commas','972ad10ddb97d00d53ff9ab2cdb4ea9ee6cf692fb17ade4e4b07042af959ce15',X'73657269616C2C64205B6E6D5D2C63205B6E6D5D0A66312C302C300A66322C302C300A66332C302C300A66342C302C300A66352C302C300A66362C302C300A66372C302C300A');
INSERT INTO "import_files" VALUES(11,11,'E.csv','table, commas','867dd0afd5c408fd4b06392092c6c16af1329341797977f9bc10b778614d07cb',X'73657269616C2C64205B6E6D5D2C63205B6E6D5D0A65322C33302C300A');
INSERT INTO "import_files" VALUES(12,12,'G.csv','table, commas','badbf578edc92a6fc8e87f5e2c98d5bca6c6b0bb55330a2114b9d0c3b50439fd',X'73657269616C2C710A67312C330A');
INSERT INTO "import_files" VALUES(13,13,'H.csv','table, commas','242890a6ccfa93456409a7f804c8a89be3793b699caef12d994b5a1b5db7c7ca',X'73657269616C2C710A68312C300A');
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
INSERT INTO "imports" VALUES(9,28,'{"position":"E","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(10,29,'{"position":"F","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(11,41,'{"position":"E","remeasure":true,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(12,47,'{"position":"G","remeasure":false,"allow_lookalikes":false,"add":false}');
INSERT INTO "imports" VALUES(13,48,'{"position":"H","remeasure":false,"allow_lookalikes":false,"add":false}');
CREATE TABLE kept_units (
	component TEXT NOT NULL, 
	entry_id INTEGER NOT NULL, 
	unit TEXT NOT NULL, 
	CONSTRAINT pk_kept_units PRIMARY KEY (component, entry_id), 
	CONSTRAINT fk_kept_units_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "kept_units" VALUES('z',27,'nm');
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
INSERT INTO "layouts" VALUES(7,NULL);
INSERT INTO "layouts" VALUES(8,NULL);
INSERT INTO "layouts" VALUES(9,NULL);
INSERT INTO "layouts" VALUES(10,NULL);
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
INSERT INTO "lenses" VALUES(11,5,'e1','built',14,14);
INSERT INTO "lenses" VALUES(12,5,'e2','built',28,15);
INSERT INTO "lenses" VALUES(13,5,'e3','built',16,16);
INSERT INTO "lenses" VALUES(14,5,'e4','built',17,17);
INSERT INTO "lenses" VALUES(15,5,'e5','built',18,18);
INSERT INTO "lenses" VALUES(16,5,'e6','available',19,19);
INSERT INTO "lenses" VALUES(17,5,'e7','available',20,20);
INSERT INTO "lenses" VALUES(18,6,'f1','built',21,21);
INSERT INTO "lenses" VALUES(19,6,'f2','built',22,22);
INSERT INTO "lenses" VALUES(20,6,'f3','built',23,23);
INSERT INTO "lenses" VALUES(21,6,'f4','built',24,24);
INSERT INTO "lenses" VALUES(22,6,'f5','built',25,25);
INSERT INTO "lenses" VALUES(23,6,'f6','available',26,26);
INSERT INTO "lenses" VALUES(24,6,'f7','available',27,27);
INSERT INTO "lenses" VALUES(25,7,'g1','reserved',29,29);
INSERT INTO "lenses" VALUES(26,8,'h1','reserved',30,30);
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
INSERT INTO "log" VALUES(1,'2026-12-24T17:12:30.935446+00:00','station-1','import',NULL,'Import 1: 3 new lenses in A, from A.csv','ac59599f0687ed3ab2e85d5e46fafb9a19d8f9b27186ac625452795c45398481','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 1":{"content":"ee533f8d5f915eb3e38b1664de65a21ae7621e377bfde1e1e05ea53abf986455","format":"table, commas","name":"A.csv","sha256":"ee533f8d5f915eb3e38b1664de65a21ae7621e377bfde1e1e05ea53abf986455"},"import 1":{"options":{"add":false,"allow_lookalikes":false,"position":"A","remeasure":false}},"layout 1":{"components":"ee3b35f0bde00e4b4e251965d94b3b8f3982f97e29b07580dcf92920e28e43a8","kind":null},"measurement 1":{"file":1,"layout":1,"lens":1,"notes":{},"place":"line 2, column 1","position":"A","pupil_mm":null,"serial":"a1","values":"6dffccd4ceccbedac116a1503c646c9c2322dd0b10c151ebd91ccbabee0a412b"},"measurement 2":{"file":1,"layout":1,"lens":2,"notes":{},"place":"line 3, column 1","position":"A","pupil_mm":null,"serial":"a2","values":"8ad7cebeafce3e73cd4f274d9ad09dc4d8be192b1dbbc6ce7a3551b573e03fb2"},"measurement 3":{"file":1,"layout":1,"lens":3,"notes":{},"place":"line 4, column 1","position":"A","pupil_mm":null,"serial":"a3","values":"8f487f79c0f089bb64693dc893afa51136b845fb98e5e457fb07236807022f0e"}},"unchanged":[]}');
INSERT INTO "log" VALUES(2,'2026-12-24T17:12:31.027197+00:00','station-1','import',NULL,'Import 2: 4 new lenses in B, from B.csv','97b9ba3444cfb5ea99bc1917577bc595ff132413aab93aac7eca468f73735d0c','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 2":{"content":"ff8fef1763c741c4ccc4515e475fa964d3c5589e5387cba00f231c3bbc55f56e","format":"table, commas","name":"B.csv","sha256":"ff8fef1763c741c4ccc4515e475fa964d3c5589e5387cba00f231c3bbc55f56e"},"import 2":{"options":{"add":false,"allow_lookalikes":false,"position":"B","remeasure":false}},"layout 2":{"components":"ee3b35f0bde00e4b4e251965d94b3b8f3982f97e29b07580dcf92920e28e43a8","kind":null},"measurement 4":{"file":2,"layout":2,"lens":4,"notes":{},"place":"line 2, column 1","position":"B","pupil_mm":null,"serial":"b3","values":"79e5921338bbfed3bd3e0ae9b350fadf1cef7e1aecbc23bd57eefd935119b4a2"},"measurement 5":{"file":2,"layout":2,"lens":5,"notes":{},"place":"line 3, column 1","position":"B","pupil_mm":null,"serial":"b1","values":"dd8abdcd0bdc6852daea8f6c5f58517b1bbbacd65486fe36fc51eb05fab66d83"},"measurement 6":{"file":2,"layout":2,"lens":6,"notes":{},"place":"line 4, column 1","position":"B","pupil_mm":null,"serial":"b2","values":"1ad461fbaf60c485bb934deb56cec1d26af25d2cf0daaafdd83e4a68ba103a20"},"measurement 7":{"file":2,"layout":2,"lens":7,"notes":{},"place":"line 5, column 1","position":"B","pupil_mm":null,"serial":"b4","values":"4cafe881688f8e4dadbf6c47589ee6c097f6945d44f06fff8f8f367dd8dfcef8"}},"unchanged":[]}');
INSERT INTO "log" VALUES(3,'2026-12-24T17:12:31.207193+00:00','station-1','design',NULL,'Design duo, revision 1','c9a1f90d3767571af2342c50276a6e00c4f4c696b022a592f90e3be0b6cb932f','{"assemblies":[],"lenses":[],"recorded":{"design 1":{"name":"duo","revision":1,"text":"787db4fd7be66cff16f7d1839508345c1b9045db4276709e0e3f26b061026d35"}}}');
INSERT INTO "log" VALUES(4,'2026-12-24T17:12:32.302439+00:00','station-1','record','urgent order','Run 1: 3 assemblies (1 to 3) of A, B','62de0d26133ce5398307c63cad64b9ad230d91832c1dddfbe32931ad5a18460e','{"assemblies":[{"id":1,"revision":1,"run":1,"status":"planned","system_serial":null},{"id":2,"revision":1,"run":1,"status":"planned","system_serial":null},{"id":3,"revision":1,"run":1,"status":"planned","system_serial":null}],"lenses":[{"id":1,"position":"A","serial":"a1","status":"reserved"},{"id":2,"position":"A","serial":"a2","status":"reserved"},{"id":3,"position":"A","serial":"a3","status":"reserved"},{"id":4,"position":"B","serial":"b3","status":"reserved"},{"id":5,"position":"B","serial":"b1","status":"reserved"},{"id":6,"position":"B","serial":"b2","status":"reserved"}],"recorded":{"assembly 1 revision 1":{"accepted":null,"component":"x","error":0.5,"passes":true,"run":1},"assembly 1 revision 1 lens 1":{"angle":0.0,"lens":1,"measurement":1,"measurements":[1],"position":"A","serial":"a1"},"assembly 1 revision 1 lens 2":{"angle":0.0,"lens":5,"measurement":5,"measurements":[5],"position":"B","serial":"b1"},"assembly 2 revision 1":{"accepted":"urgent order","component":"y","error":2.0,"passes":false,"run":1},"assembly 2 revision 1 lens 1":{"angle":0.0,"lens":2,"measurement":2,"measurements":[2],"position":"A","serial":"a2"},"assembly 2 revision 1 lens 2":{"angle":0.0,"lens":6,"measurement":6,"measurements":[6],"position":"B","serial":"b2"},"assembly 3 revision 1":{"accepted":null,"component":"x","error":0.25,"passes":true,"run":1},"assembly 3 revision 1 lens 1":{"angle":0.0,"lens":3,"measurement":3,"measurements":[3],"position":"A","serial":"a3"},"assembly 3 revision 1 lens 2":{"angle":0.0,"lens":4,"measurement":4,"measurements":[4],"position":"B","serial":"b3"},"criteria of run 1":{"names":"77f767f6fa86396f487fbca9227cb15bec49d7e5c9338ab237d883fe72cda6c0","numbers":"bb33fffc9383e4898504acc40e02be31531aed2d199f86e1697746dfd06be3f2","version":1},"details of assembly 1 revision 1":{"settings":{},"units":{}},"details of assembly 2 revision 1":{"settings":{},"units":{}},"details of assembly 3 revision 1":{"settings":{},"units":{}},"run 1":{"design":1,"method":"exact","outcome":"7c680688cd0b911b57d792c23fdceb75d0ff61fbf26ced6fd0b1447737310c6e","settings":"85cccdc92e2e0497a1951bca950e63ed684e0b0b8c7b75720c0d6f48c70a2c3d","stock":"b0aeb811ac0e9251e29e7904d8f61a66dd1186ee49ddd24ad84aa4c77685735e","version":"1.1.0"}}}');
INSERT INTO "log" VALUES(5,'2026-12-24T17:12:32.478858+00:00','station-1','build',NULL,'Built assembly 1 as system S-1, each lens scanned','e433e30fd50997814ba22c42f8ccac886722a8bc4f3f5f6c6084160d946ba5bf','{"as_built":[{"error":0.5,"id":1,"passes":true}],"assemblies":[{"id":1,"revision":1,"run":1,"status":"built","system_serial":"S-1"}],"lenses":[{"id":1,"position":"A","serial":"a1","status":"built"},{"id":5,"position":"B","serial":"b1","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO "log" VALUES(6,'2026-12-24T17:12:32.666576+00:00','station-1','replace','scratched','Replaced B b1 in assembly 1 with b4; the error goes from 0.5 to 1.5, and b1 is on hold','60536cf6865a0c6313f34e839e99434e45fd6733932ad2e44fb4268aff414602','{"assemblies":[{"id":1,"revision":2,"run":1,"status":"built","system_serial":"S-1"}],"lenses":[{"id":5,"position":"B","serial":"b1","status":"held"},{"id":7,"position":"B","serial":"b4","status":"built"}],"recorded":{"assembly 1 revision 2":{"accepted":"no better spare","component":"x","error":1.5,"passes":false,"run":1},"assembly 1 revision 2 lens 1":{"angle":0.0,"lens":1,"measurement":1,"measurements":[1],"position":"A","serial":"a1"},"assembly 1 revision 2 lens 2":{"angle":0.0,"lens":7,"measurement":7,"measurements":[7],"position":"B","serial":"b4"},"details of assembly 1 revision 2":{"settings":{},"units":{}}}}');
INSERT INTO "log" VALUES(7,'2026-12-24T17:12:32.707100+00:00','station-1','cancel','withdrawn','Cancelled assembly 2; the lenses are back in stock','7cd3e5bf2db0b8be239830cca4c194e3e18f0ba5fde8cbf00a8a0eccad221422','{"assemblies":[{"id":2,"revision":1,"run":1,"status":"cancelled","system_serial":null}],"lenses":[{"id":2,"position":"A","serial":"a2","status":"available"},{"id":6,"position":"B","serial":"b2","status":"available"}],"recorded":{}}');
INSERT INTO "log" VALUES(8,'2026-12-24T17:12:32.772654+00:00','station-1','build',NULL,'Marked assembly 3 built, confirmed without scanning','c8c21163d11355fd33535310ce3a225d9d55b33e1b6c4fbe0685ef2265baa96c','{"as_built":[{"error":0.25,"id":3,"passes":true}],"assemblies":[{"id":3,"revision":1,"run":1,"status":"built","system_serial":null}],"lenses":[{"id":3,"position":"A","serial":"a3","status":"built"},{"id":4,"position":"B","serial":"b3","status":"built"}],"recorded":{},"scanned":false}');
INSERT INTO "log" VALUES(9,'2026-12-24T17:12:32.810158+00:00','station-1','dismantle','failed the test','Dismantled assembly 3; the lenses are on hold','d8e002825198907465da099a9d11f8fda8989470be6d0bd154bbfe0e0339c2ae','{"assemblies":[{"id":3,"revision":1,"run":1,"status":"dismantled","system_serial":null}],"lenses":[{"id":3,"position":"A","serial":"a3","status":"held"},{"id":4,"position":"B","serial":"b3","status":"held"}],"recorded":{}}');
INSERT INTO "log" VALUES(10,'2026-12-24T17:12:32.879180+00:00','station-1','restock','cleaned','Now available: A a3','85c922dd126488463d18636bdff4c98ced06787a4d210701283073ebad178fff','{"assemblies":[],"lenses":[{"id":3,"position":"A","serial":"a3","status":"available"}],"recorded":{}}');
INSERT INTO "log" VALUES(11,'2026-12-24T17:12:32.910463+00:00','station-1','hold','smudge','Now held: B b2','f9650787df167660b627629f6992e0faa855da4777176085c4e174b94b3c5035','{"assemblies":[],"lenses":[{"id":6,"position":"B","serial":"b2","status":"held"}],"recorded":{}}');
INSERT INTO "log" VALUES(12,'2026-12-24T17:12:32.938635+00:00','station-1','scrap','scratched','Now scrapped: B b1','7c313171ba08f8b53886ebca5c27484de6c6c61fd334e5bde11bc50540d1d723','{"assemblies":[],"lenses":[{"id":5,"position":"B","serial":"b1","status":"scrapped"}],"recorded":{}}');
INSERT INTO "log" VALUES(13,'2026-12-24T17:12:33.012488+00:00','station-1','import',NULL,'Import 3: 1 remeasured in A, from A.csv','4267b4796a56c26870c5e35bd722efe3bed367caf8f7147c54f194e9ac757d21','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 3":{"content":"27ed3fc986fe614294eef465154f8e5a087ce12dac3d81cd9aa1df51552b4fbc","format":"table, commas","name":"A.csv","sha256":"27ed3fc986fe614294eef465154f8e5a087ce12dac3d81cd9aa1df51552b4fbc"},"import 3":{"options":{"add":false,"allow_lookalikes":false,"position":"A","remeasure":true}},"layout 1":{"components":"ee3b35f0bde00e4b4e251965d94b3b8f3982f97e29b07580dcf92920e28e43a8","kind":null},"measurement 8":{"file":3,"layout":1,"lens":1,"notes":{"comment":"again"},"place":"line 2, column 1","position":"A","pupil_mm":null,"serial":"a1","values":"008c64f9c0dd15c53f1c882e43b6fd4fb6e54c964ae2fdc001ad12484d547577"}},"unchanged":[]}');
INSERT INTO "log" VALUES(14,'2026-12-24T17:12:33.067212+00:00','station-1','import',NULL,'Import 4: 1 new lens in C, from C.csv','c61c0fc4c8b2934c05e9a52e52c1d40f55409b5d1dee9d23cdcc3376e4a37e85','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 4":{"content":"d3f490ad0d2386beb3b3b6f4ff44d8559ee63092930892d531ab429539bd3851","format":"table, commas","name":"C.csv","sha256":"d3f490ad0d2386beb3b3b6f4ff44d8559ee63092930892d531ab429539bd3851"},"import 4":{"options":{"add":false,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 3":{"components":"5b4a9d00189c068a2c7709e022af772c55b24a3e83f251ecd6e33f80cfa05ac3","kind":null},"measurement 9":{"file":4,"layout":3,"lens":8,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c1","values":"45d2b662d9d490ae9b932759c910b26b9a874065de620f4ac0a3a23a65e40b8c"}},"unchanged":[]}');
INSERT INTO "log" VALUES(15,'2026-12-24T17:12:33.129936+00:00','station-1','import',NULL,'Import 5: 1 new lens in C, from C.csv','758501f8698cb69728dffa0bbef0e25dc413c9d5dcbc3a6a94c223d34e61763b','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 5":{"content":"220f0999bd5513a771abe171e111b30a5a6e5c5122872c7e394286a7cc9ff0dd","format":"table, commas","name":"C.csv","sha256":"220f0999bd5513a771abe171e111b30a5a6e5c5122872c7e394286a7cc9ff0dd"},"import 5":{"options":{"add":false,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 4":{"components":"551c8b790069a630f72a0443b7b7cc77ddf565ee100da69a4924b14eb89351cb","kind":null},"measurement 10":{"file":5,"layout":4,"lens":9,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c2","values":"4cfa5b42ca669328764e67cd9a34bb8f90b16ed7ca8d85e8443783d7ccce15ed"}},"unchanged":[]}');
INSERT INTO "log" VALUES(16,'2026-12-24T17:12:33.194823+00:00','station-1','import',NULL,'Import 6: 1 lens confirmed in C, from C.csv','8522c30fec9578145194facd3b47aac84a64ae97a1f20caaddf3d8c4ee72fc7c','{"assemblies":[],"confirmed":1,"lenses":[],"recorded":{"file 6":{"content":"80767301ce91446a30bb6e31d8b3f20a0f1fbb0e2793c883d15d79816d0e7750","format":"table, commas","name":"C.csv","sha256":"80767301ce91446a30bb6e31d8b3f20a0f1fbb0e2793c883d15d79816d0e7750"},"import 6":{"options":{"add":false,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 4":{"components":"551c8b790069a630f72a0443b7b7cc77ddf565ee100da69a4924b14eb89351cb","kind":null},"measurement 11":{"confirms":[10],"file":6,"layout":4,"lens":9,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c2","values":"4cfa5b42ca669328764e67cd9a34bb8f90b16ed7ca8d85e8443783d7ccce15ed"}},"unchanged":[9]}');
INSERT INTO "log" VALUES(17,'2026-12-24T17:12:33.266510+00:00','station-1','import',NULL,'Import 7: further values for 1 lens in C, from C.csv','c51858126984122e6d42e86fe7b4a3d3cffaaf0dc7e2cd41f4cc06210b8029d5','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 7":{"content":"7fe372cde1fbb9be3a4919e3931efa9a5fe333ebc16a610cc7cce8020c1f13e5","format":"table, commas","name":"C.csv","sha256":"7fe372cde1fbb9be3a4919e3931efa9a5fe333ebc16a610cc7cce8020c1f13e5"},"import 7":{"options":{"add":true,"allow_lookalikes":false,"position":"C","remeasure":false}},"layout 5":{"components":"d29791d65a05470befe2f33a6440ceb617eac0e41f4bf4efe0a031d2a81a841d","kind":null},"measurement 12":{"file":7,"layout":5,"lens":9,"notes":{},"place":"line 2, column 1","position":"C","pupil_mm":null,"serial":"c2","values":"161f4c0b1a18a0501127332c387e782b5acc10c6c7a9f7e494c1e3394c49bad5"}},"unchanged":[]}');
INSERT INTO "log" VALUES(18,'2026-12-24T17:12:33.340164+00:00','station-1','import',NULL,'Import 8: 1 new lens in D, from D.csv','8750e1f57ff5a8a79b376b9319c6a3c892b8bc29ae6835d88dca624f12fff3c0','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 8":{"content":"06883ef15adb534b5973950dd3cf95130a12011e80fbc80a2fc4cdc04fc1a35d","format":"table, commas","name":"D.csv","sha256":"06883ef15adb534b5973950dd3cf95130a12011e80fbc80a2fc4cdc04fc1a35d"},"import 8":{"options":{"add":false,"allow_lookalikes":false,"position":"D","remeasure":false}},"layout 6":{"components":"d29791d65a05470befe2f33a6440ceb617eac0e41f4bf4efe0a031d2a81a841d","kind":null},"measurement 13":{"file":8,"layout":6,"lens":10,"notes":{},"place":"line 2, column 1","position":"D","pupil_mm":null,"serial":"d1","values":"6c3c396ed6b5c36dcae172271f462051b1266b851e92df3deea8ac65478fd712"}},"unchanged":[]}');
INSERT INTO "log" VALUES(19,'2026-12-24T17:12:33.432418+00:00','station-1','design',NULL,'Design trimmed, revision 1','8ff30828aa77d13ce2f31dbcc497e8d3e057cb5a42bacda75d3c692adc8d1acf','{"assemblies":[],"lenses":[],"recorded":{"design 2":{"name":"trimmed","revision":1,"text":"623c0c61d843a634b32fd941d7a67365e3c8feee185ba2d869cb938163f9dabd"},"sensitivity file of design 2":{"content":"043f99e05b31b3fe83b1a91657163f36ced6430a561e3fc3ad77a65cb1d4335b","name":"trimmed.csv","sha256":"043f99e05b31b3fe83b1a91657163f36ced6430a561e3fc3ad77a65cb1d4335b"}}}');
INSERT INTO "log" VALUES(20,'2026-12-24T17:12:33.782393+00:00','station-1','record',NULL,'Run 2: 1 assembly (4) of C, D','9997cc6c8423d06a4abb7ab33a53b8d3a4703072ac02b6ad7bfe89e7e80b7bea','{"assemblies":[{"id":4,"revision":1,"run":2,"status":"planned","system_serial":null}],"lenses":[{"id":9,"position":"C","serial":"c2","status":"reserved"},{"id":10,"position":"D","serial":"d1","status":"reserved"}],"recorded":{"assembly 4 revision 1":{"accepted":null,"component":"focus","error":1.0,"passes":true,"run":2},"assembly 4 revision 1 lens 1":{"angle":0.0,"lens":9,"measurement":12,"measurements":[10,12],"position":"C","serial":"c2"},"assembly 4 revision 1 lens 2":{"angle":0.0,"lens":10,"measurement":13,"measurements":[13],"position":"D","serial":"d1"},"criteria of run 2":{"names":"cdfaa8fb366f9bcdd7343f272337433913b2408433c854e8b6504b32a4a618b4","numbers":"7bf167482a8fd01d88575d34bccec32b35ddb86e6c42a7aae67d2e54da4c64cb","version":1},"details of assembly 4 revision 1":{"settings":{"shim":-6.0},"units":{}},"run 2":{"design":2,"method":"search","outcome":"cc3c0e2d3c080f9d072f45e98fbc1e8822b5c0010a12605c664cd6e3cfc861f2","settings":"dbb1705c25e82c8c65141e3d9085d62dfa9525b8eb3052dc3a87c6df6417fadc","stock":"374a4f6fa1ee2415f1f965430e3b866f5d8a396adb7cdf075d7e7fee188b2855","version":"1.1.0"}}}');
INSERT INTO "log" VALUES(21,'2026-12-24T17:12:33.905441+00:00','station-1','build',NULL,'Built assembly 4 as system S-2, each lens scanned','01a48cfc4aa1bd4fec4e736b534915479eaf5b5210f39c1b2378545b7a53c7c8','{"as_built":[{"error":1.0,"id":4,"passes":true}],"assemblies":[{"id":4,"revision":1,"run":2,"status":"built","system_serial":"S-2"}],"lenses":[{"id":9,"position":"C","serial":"c2","status":"built"},{"id":10,"position":"D","serial":"d1","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO "log" VALUES(22,'2026-12-24T17:12:33.954931+00:00','station-1','system-serial','a wrong label','Assembly 4 is now system S-4, and no longer S-2','8dc9664a3a7c767589d943e96630adee48670314b1c29b44fa8cb91183e22588','{"assemblies":[{"id":4,"revision":1,"run":2,"status":"built","system_serial":"S-4"}],"earlier_serial":"S-2","lenses":[],"recorded":{}}');
INSERT INTO "log" VALUES(23,'2026-12-24T17:12:34.105057+00:00','station-1','final-test',NULL,'Final test from tested.csv: assembly 4 FAILS at 4.5','17f827586f0d0a9cccb31ad1da0b04d1bc5242b357fb1aadadc2e0de92255746','{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"options":{},"recorded":{"expected error of assembly 4 revision 1":{"error":4.5,"passes":false,"test":1},"final test 1":{"assembly":4,"error":4.5,"outputs":"0f908b58de8de8fb55e8a43be6434a643e0c96978b63051388832db79b75c4db","passes":false,"predicted":"645c1b45cd1cc88576a453c6179822f222a8f7aa2306c1be3124b8bd713449bc","revision":1,"sources":{"files":[[1,"line 2, column 1"]]}},"final test file 1":{"content":"dba36624a3da8b2bb87a543b1e214c1cfeac3dd9b0ba9a6a2311f5e9547b20c5","format":"table, commas","name":"tested.csv","sha256":"dba36624a3da8b2bb87a543b1e214c1cfeac3dd9b0ba9a6a2311f5e9547b20c5"}}}');
INSERT INTO "log" VALUES(24,'2026-12-24T17:12:34.244938+00:00','station-1','adjust','failed the test','Adjusted assembly 4 by new settings; the expected error goes from 4.5 to 1.5','5044f3fc12b6cc5e881c3e77f1387fb3610c7fd08fc2e94579ab69dea0170d94','{"assemblies":[{"id":4,"revision":2,"run":2,"status":"built","system_serial":"S-4"}],"lenses":[],"recorded":{"assembly 4 revision 2":{"accepted":null,"component":"focus","error":2.0,"passes":true,"run":2},"assembly 4 revision 2 lens 1":{"angle":0.0,"lens":9,"measurement":12,"measurements":[10,12],"position":"C","serial":"c2"},"assembly 4 revision 2 lens 2":{"angle":0.0,"lens":10,"measurement":13,"measurements":[13],"position":"D","serial":"d1"},"details of assembly 4 revision 2":{"settings":{"shim":-9.0},"units":{}},"expected error of assembly 4 revision 2":{"error":1.5,"passes":true,"test":1}}}');
INSERT INTO "log" VALUES(25,'2026-12-24T17:12:34.319418+00:00','station-1','final-test',NULL,'Final test from tested.csv: assembly 4 FAILS at 9','17a0f4b1007f19eabe47ac983ce772b38bb7f08d4bd4ce815752dfed7471141a','{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"options":{},"recorded":{"expected error of assembly 4 revision 2":{"error":9.0,"passes":false,"test":2},"final test 2":{"assembly":4,"error":9.0,"outputs":"d0119c49e0bf0b95b387ed837f4e7f102cc52587a89e8a77a8812b0846c440f6","passes":false,"predicted":"d5a32db83b2b759421b5ad7f95b9f209218879e0827a0f0ca18b3eb40d75c184","revision":2,"sources":{"files":[[2,"line 2, column 1"]]}},"final test file 2":{"content":"7e625a8385e0caafef0938293f626eff66f7cebf329b407071206cbc4f6b9178","format":"table, commas","name":"tested.csv","sha256":"7e625a8385e0caafef0938293f626eff66f7cebf329b407071206cbc4f6b9178"}}}');
INSERT INTO "log" VALUES(26,'2026-12-24T17:12:34.399326+00:00','station-1','withdraw','not yet respaced','Withdrew final test 2 of assembly 4','b9d85cbba9e33a605ebc9b6374b2633c882c687f8e74d0a8b2dedff5396b96b5','{"assemblies":[],"concerns":[{"id":4,"run":2}],"lenses":[],"recorded":{"expected error of assembly 4 revision 2":{"error":1.5,"passes":true,"test":1},"withdrawal of final test 2":{"test":2}}}');
INSERT INTO "log" VALUES(27,'2026-12-24T17:12:34.470393+00:00','station-1','retract','wrong file','Retracted import 4: 1 lens left the stock','5e8e5190d7e6c9b301779114b41861252231597dfcba593b2320f05f19873284','{"assemblies":[],"lenses":[],"recorded":{"retraction of import 4":{"import":4},"unit of z":{"unit":"nm"}}}');
INSERT INTO "log" VALUES(28,'2026-12-24T17:12:34.537222+00:00','station-1','import',NULL,'Import 9: 7 new lenses in E, from E.csv','4632b03836307e28ab3cea9af6e1e8317f4a12c1a58822a2a4dfabb70318f24a','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 9":{"content":"e4ab2c951d27d54faf0714806012d5ddb76b478e8cbf03582284042f668f720c","format":"table, commas","name":"E.csv","sha256":"e4ab2c951d27d54faf0714806012d5ddb76b478e8cbf03582284042f668f720c"},"import 9":{"options":{"add":false,"allow_lookalikes":false,"position":"E","remeasure":false}},"layout 7":{"components":"d5da16e1b07902201bdf3732ad63f04e88bbbb16611e35c0c5d6b9be834c8154","kind":null},"measurement 14":{"file":9,"layout":7,"lens":11,"notes":{},"place":"line 2, column 1","position":"E","pupil_mm":null,"serial":"e1","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 15":{"file":9,"layout":7,"lens":12,"notes":{},"place":"line 3, column 1","position":"E","pupil_mm":null,"serial":"e2","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 16":{"file":9,"layout":7,"lens":13,"notes":{},"place":"line 4, column 1","position":"E","pupil_mm":null,"serial":"e3","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 17":{"file":9,"layout":7,"lens":14,"notes":{},"place":"line 5, column 1","position":"E","pupil_mm":null,"serial":"e4","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 18":{"file":9,"layout":7,"lens":15,"notes":{},"place":"line 6, column 1","position":"E","pupil_mm":null,"serial":"e5","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 19":{"file":9,"layout":7,"lens":16,"notes":{},"place":"line 7, column 1","position":"E","pupil_mm":null,"serial":"e6","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 20":{"file":9,"layout":7,"lens":17,"notes":{},"place":"line 8, column 1","position":"E","pupil_mm":null,"serial":"e7","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"}},"unchanged":[]}');
INSERT INTO "log" VALUES(29,'2026-12-24T17:12:34.626524+00:00','station-1','import',NULL,'Import 10: 7 new lenses in F, from F.csv','f9fbbd7ee7f64f7314da017509ba7f00c72f02cd5c737a08e8713833dd25bd3f','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 10":{"content":"972ad10ddb97d00d53ff9ab2cdb4ea9ee6cf692fb17ade4e4b07042af959ce15","format":"table, commas","name":"F.csv","sha256":"972ad10ddb97d00d53ff9ab2cdb4ea9ee6cf692fb17ade4e4b07042af959ce15"},"import 10":{"options":{"add":false,"allow_lookalikes":false,"position":"F","remeasure":false}},"layout 8":{"components":"d5da16e1b07902201bdf3732ad63f04e88bbbb16611e35c0c5d6b9be834c8154","kind":null},"measurement 21":{"file":10,"layout":8,"lens":18,"notes":{},"place":"line 2, column 1","position":"F","pupil_mm":null,"serial":"f1","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 22":{"file":10,"layout":8,"lens":19,"notes":{},"place":"line 3, column 1","position":"F","pupil_mm":null,"serial":"f2","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 23":{"file":10,"layout":8,"lens":20,"notes":{},"place":"line 4, column 1","position":"F","pupil_mm":null,"serial":"f3","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 24":{"file":10,"layout":8,"lens":21,"notes":{},"place":"line 5, column 1","position":"F","pupil_mm":null,"serial":"f4","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 25":{"file":10,"layout":8,"lens":22,"notes":{},"place":"line 6, column 1","position":"F","pupil_mm":null,"serial":"f5","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 26":{"file":10,"layout":8,"lens":23,"notes":{},"place":"line 7, column 1","position":"F","pupil_mm":null,"serial":"f6","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"},"measurement 27":{"file":10,"layout":8,"lens":24,"notes":{},"place":"line 8, column 1","position":"F","pupil_mm":null,"serial":"f7","values":"374708fff7719dd5979ec875d56cd2286f6d3cf7ec317a3b25632aab28ec37bb"}},"unchanged":[]}');
INSERT INTO "log" VALUES(30,'2026-12-24T17:12:34.745162+00:00','station-1','design',NULL,'Design bench, revision 1','f4d79841cc7900a1b1482bec62f3056cf5670bcfe194b7c9612c4559c28679c8','{"assemblies":[],"lenses":[],"recorded":{"design 3":{"name":"bench","revision":1,"text":"bffb79226a4643182f8ac22ffa543d64db0f70fbbbbaecb7409323868fb896c8"},"sensitivity file of design 3":{"content":"6f50a1936b7c12815ad7b1941db1a4a008877c581bbe7e41b0de2701e9821ec6","name":"bench.csv","sha256":"6f50a1936b7c12815ad7b1941db1a4a008877c581bbe7e41b0de2701e9821ec6"}}}');
INSERT INTO "log" VALUES(31,'2026-12-24T17:12:34.924902+00:00','station-1','record',NULL,'Run 3: 5 assemblies (5 to 9) of E, F','39ca3126e915097c504ed8b2007b9a83a8e4f2612278e26011715610aeffbf24','{"assemblies":[{"id":5,"revision":1,"run":3,"status":"planned","system_serial":null},{"id":6,"revision":1,"run":3,"status":"planned","system_serial":null},{"id":7,"revision":1,"run":3,"status":"planned","system_serial":null},{"id":8,"revision":1,"run":3,"status":"planned","system_serial":null},{"id":9,"revision":1,"run":3,"status":"planned","system_serial":null}],"lenses":[{"id":11,"position":"E","serial":"e1","status":"reserved"},{"id":12,"position":"E","serial":"e2","status":"reserved"},{"id":13,"position":"E","serial":"e3","status":"reserved"},{"id":14,"position":"E","serial":"e4","status":"reserved"},{"id":15,"position":"E","serial":"e5","status":"reserved"},{"id":18,"position":"F","serial":"f1","status":"reserved"},{"id":19,"position":"F","serial":"f2","status":"reserved"},{"id":20,"position":"F","serial":"f3","status":"reserved"},{"id":21,"position":"F","serial":"f4","status":"reserved"},{"id":22,"position":"F","serial":"f5","status":"reserved"}],"recorded":{"assembly 5 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 5 revision 1 lens 1":{"angle":0.0,"lens":11,"measurement":14,"measurements":[14],"position":"E","serial":"e1"},"assembly 5 revision 1 lens 2":{"angle":0.0,"lens":18,"measurement":21,"measurements":[21],"position":"F","serial":"f1"},"assembly 6 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 6 revision 1 lens 1":{"angle":0.0,"lens":12,"measurement":15,"measurements":[15],"position":"E","serial":"e2"},"assembly 6 revision 1 lens 2":{"angle":0.0,"lens":19,"measurement":22,"measurements":[22],"position":"F","serial":"f2"},"assembly 7 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 7 revision 1 lens 1":{"angle":0.0,"lens":13,"measurement":16,"measurements":[16],"position":"E","serial":"e3"},"assembly 7 revision 1 lens 2":{"angle":0.0,"lens":20,"measurement":23,"measurements":[23],"position":"F","serial":"f3"},"assembly 8 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 8 revision 1 lens 1":{"angle":0.0,"lens":14,"measurement":17,"measurements":[17],"position":"E","serial":"e4"},"assembly 8 revision 1 lens 2":{"angle":0.0,"lens":21,"measurement":24,"measurements":[24],"position":"F","serial":"f4"},"assembly 9 revision 1":{"accepted":null,"component":"defocus","error":0.0,"passes":true,"run":3},"assembly 9 revision 1 lens 1":{"angle":0.0,"lens":15,"measurement":18,"measurements":[18],"position":"E","serial":"e5"},"assembly 9 revision 1 lens 2":{"angle":0.0,"lens":22,"measurement":25,"measurements":[25],"position":"F","serial":"f5"},"criteria of run 3":{"names":"4379ec2546356f0d58fab8a50f427b8584e8d4752296813316d7073df9d7377a","numbers":"47c159cb70261be3ffc0ac76cca87c80711d7323d566dac379128515699bac2e","version":1},"details of assembly 5 revision 1":{"settings":{"focus":0.0},"units":{}},"details of assembly 6 revision 1":{"settings":{"focus":0.0},"units":{}},"details of assembly 7 revision 1":{"settings":{"focus":0.0},"units":{}},"details of assembly 8 revision 1":{"settings":{"focus":0.0},"units":{}},"details of assembly 9 revision 1":{"settings":{"focus":0.0},"units":{}},"run 3":{"design":3,"method":"search","outcome":"e72c68507f4a4d7ed1e50d4f3fc0f6c831f878f5fdefcb7c79d7da0f20d945c3","settings":"f88f97f2c63db322fee69dc14845fd90cabef8bde7c96db7e793b3c1792f4ccb","stock":"fbe34e48b90b73184daaa0452b36f7161cc455231e701d81dbc287d56eb0bcdb","version":"1.1.0"}}}');
INSERT INTO "log" VALUES(32,'2026-12-24T17:12:35.029502+00:00','station-1','build',NULL,'Built assembly 5 as system T-5, each lens scanned','72749a023eefd0f659aa8d6e47e2fbf97ea81389a085063f03eda462cf5479a0','{"as_built":[{"error":0.0,"id":5,"passes":true}],"assemblies":[{"id":5,"revision":1,"run":3,"status":"built","system_serial":"T-5"}],"lenses":[{"id":11,"position":"E","serial":"e1","status":"built"},{"id":18,"position":"F","serial":"f1","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO "log" VALUES(33,'2026-12-24T17:12:35.144961+00:00','station-1','build',NULL,'Built assembly 6 as system T-6, each lens scanned','e678f3e27a7a66d4268fd48c6a6a8fdcad6b5b6a6d6c5d4583fe575e001574e6','{"as_built":[{"error":0.0,"id":6,"passes":true}],"assemblies":[{"id":6,"revision":1,"run":3,"status":"built","system_serial":"T-6"}],"lenses":[{"id":12,"position":"E","serial":"e2","status":"built"},{"id":19,"position":"F","serial":"f2","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO "log" VALUES(34,'2026-12-24T17:12:35.277087+00:00','station-1','build',NULL,'Built assembly 7 as system T-7, each lens scanned','f6525a96acec0f38348cd0c363f831873337abad4ebcbdeab369ff23e1c00953','{"as_built":[{"error":0.0,"id":7,"passes":true}],"assemblies":[{"id":7,"revision":1,"run":3,"status":"built","system_serial":"T-7"}],"lenses":[{"id":13,"position":"E","serial":"e3","status":"built"},{"id":20,"position":"F","serial":"f3","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO "log" VALUES(35,'2026-12-24T17:12:35.397854+00:00','station-1','build',NULL,'Built assembly 8 as system T-8, each lens scanned','286c7da4d19da857c6b815ace487e6b838c91e43f13ff69a1aabedc19fad8865','{"as_built":[{"error":0.0,"id":8,"passes":true}],"assemblies":[{"id":8,"revision":1,"run":3,"status":"built","system_serial":"T-8"}],"lenses":[{"id":14,"position":"E","serial":"e4","status":"built"},{"id":21,"position":"F","serial":"f4","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO "log" VALUES(36,'2026-12-24T17:12:35.519526+00:00','station-1','build',NULL,'Built assembly 9 as system T-9, each lens scanned','1cab31196861aa50541f434b55780b1196450781525956891bea85dc645569dd','{"as_built":[{"error":0.0,"id":9,"passes":true}],"assemblies":[{"id":9,"revision":1,"run":3,"status":"built","system_serial":"T-9"}],"lenses":[{"id":15,"position":"E","serial":"e5","status":"built"},{"id":22,"position":"F","serial":"f5","status":"built"}],"recorded":{},"scanned":true}');
INSERT INTO "log" VALUES(37,'2026-12-24T17:12:35.612201+00:00','station-1','final-test',NULL,'Final test from t.csv: assembly 5 FAILS at 50 nm','d9dbe33676ce59131914a5c6f11f173a683f039ca7d91c406b09517ebf4b5bfc','{"assemblies":[],"concerns":[{"id":5,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 5 revision 1":{"error":50.0,"passes":false,"test":3},"final test 3":{"assembly":5,"error":50.0,"outputs":"3e805503c09d68aee60291c481870b040709df0f3205488f806e0af61726cf1d","passes":false,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[3,"line 2, column 1"]]}},"final test file 3":{"content":"7f6f4a7b8173950e63a7a1c4989522d1469fd1e740cdcd062308b432cba2d782","format":"table, commas","name":"t.csv","sha256":"7f6f4a7b8173950e63a7a1c4989522d1469fd1e740cdcd062308b432cba2d782"}}}');
INSERT INTO "log" VALUES(38,'2026-12-24T17:12:36.077849+00:00','station-1','adjust','failed','Adjusted assembly 5 by new settings; the expected error goes from 50 to 50 nm','f633445bdffb6cd267e69395cb58172fa645928c43f9f3027ba2fbe8fb1efa94','{"assemblies":[{"id":5,"revision":2,"run":3,"status":"built","system_serial":"T-5"}],"lenses":[],"recorded":{"assembly 5 revision 2":{"accepted":"coma is next","component":"defocus","error":30.0,"passes":false,"run":3},"assembly 5 revision 2 lens 1":{"angle":0.0,"lens":11,"measurement":14,"measurements":[14],"position":"E","serial":"e1"},"assembly 5 revision 2 lens 2":{"angle":0.0,"lens":18,"measurement":21,"measurements":[21],"position":"F","serial":"f1"},"details of assembly 5 revision 2":{"settings":{"focus":-30.0},"units":{}},"expected error of assembly 5 revision 2":{"error":50.0,"passes":false,"test":3}}}');
INSERT INTO "log" VALUES(39,'2026-12-24T17:12:36.169785+00:00','station-1','final-test',NULL,'Final test from t.csv: assembly 5 passes at 0.5 nm','7021d099636c8eec02785db6dfd2708cb0765e0da435f9c031bc46009c48c69a','{"assemblies":[],"concerns":[{"id":5,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 5 revision 2":{"error":0.5,"passes":true,"test":4},"final test 4":{"assembly":5,"error":0.5,"outputs":"c171a71eac618146cbe6db541a41ff6736b45f291703134dfab2f7ad9590c213","passes":true,"predicted":"6fc2da87e2b139d2fc9cdeb4962be37d42ace1bde57050973a2abdd0b506121f","revision":2,"sources":{"files":[[4,"line 2, column 1"]]}},"final test file 4":{"content":"8094c68120158d9cf3df1a0e2a6c4bfbd566b0cb053b0946fd831387cbcffb5f","format":"table, commas","name":"t.csv","sha256":"8094c68120158d9cf3df1a0e2a6c4bfbd566b0cb053b0946fd831387cbcffb5f"}}}');
INSERT INTO "log" VALUES(40,'2026-12-24T17:12:36.280137+00:00','station-1','final-test',NULL,'Final test from t.csv: assembly 6 FAILS at 30 nm','54b186aaa1730e29db33cfd75153df879ef2dddb24915ba880d4b6e7874afbcc','{"assemblies":[],"concerns":[{"id":6,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 6 revision 1":{"error":30.0,"passes":false,"test":5},"final test 5":{"assembly":6,"error":30.0,"outputs":"f6e3ddb6b3daf7e33c85ec7fb8de93f4f6f6f424a03d6ece52c287bd1a8863e0","passes":false,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[5,"line 2, column 1"]]}},"final test file 5":{"content":"ffd15d069c8ad2a5735f23aba97c09319e9dbc86713a3c0e5b50c965182a6daa","format":"table, commas","name":"t.csv","sha256":"ffd15d069c8ad2a5735f23aba97c09319e9dbc86713a3c0e5b50c965182a6daa"}}}');
INSERT INTO "log" VALUES(41,'2026-12-24T17:12:36.362579+00:00','station-1','import',NULL,'Import 11: 1 remeasured in E, from E.csv','c2330153eb0c8f43f9f89214917891f942a8d4a5c1bc75906c62657240f7885a','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 11":{"content":"867dd0afd5c408fd4b06392092c6c16af1329341797977f9bc10b778614d07cb","format":"table, commas","name":"E.csv","sha256":"867dd0afd5c408fd4b06392092c6c16af1329341797977f9bc10b778614d07cb"},"import 11":{"options":{"add":false,"allow_lookalikes":false,"position":"E","remeasure":true}},"layout 7":{"components":"d5da16e1b07902201bdf3732ad63f04e88bbbb16611e35c0c5d6b9be834c8154","kind":null},"measurement 28":{"file":11,"layout":7,"lens":12,"notes":{},"place":"line 2, column 1","position":"E","pupil_mm":null,"serial":"e2","values":"9d03c0aae076398273d902150e8c9f1b1b6c69d3cb1609016e4df47fe484a736"}},"unchanged":[]}');
INSERT INTO "log" VALUES(42,'2026-12-24T17:12:36.522684+00:00','station-1','adjust','failed','Adjusted assembly 6 by new settings; the expected error goes from 60 to 0 nm','b3a57ca64afd4ab6fa6d4e3155935cb4dc761bec652b874cc68a5614a8e87a7e','{"assemblies":[{"id":6,"revision":2,"run":3,"status":"built","system_serial":"T-6"}],"lenses":[],"recorded":{"assembly 6 revision 2":{"accepted":null,"component":"defocus","error":30.0,"passes":true,"run":3},"assembly 6 revision 2 lens 1":{"angle":0.0,"lens":12,"measurement":28,"measurements":[28],"position":"E","serial":"e2"},"assembly 6 revision 2 lens 2":{"angle":0.0,"lens":19,"measurement":22,"measurements":[22],"position":"F","serial":"f2"},"details of assembly 6 revision 2":{"settings":{"focus":-60.0},"units":{}},"expected error of assembly 6 revision 2":{"error":0.0,"passes":true,"test":5}}}');
INSERT INTO "log" VALUES(43,'2026-12-24T17:12:36.623633+00:00','station-1','final-test',NULL,'Final test from t.csv: assembly 7 passes at 2 nm','df4cba75a14cb0f0cbbfa93744cedd19e7463209186cb4def54da9e205b64f41','{"assemblies":[],"concerns":[{"id":7,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 7 revision 1":{"error":2.0,"passes":true,"test":6},"final test 6":{"assembly":7,"error":2.0,"outputs":"6cd1a2003d7477d07818c6a444f908bc9cf113e99edfac9eff6e64285aa0b0f5","passes":true,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[6,"line 2, column 1"]]}},"final test file 6":{"content":"acf2d9b7ccb89e066133ebb4e7e2692f6040bed9592001da5ec36c14742deac9","format":"table, commas","name":"t.csv","sha256":"acf2d9b7ccb89e066133ebb4e7e2692f6040bed9592001da5ec36c14742deac9"}}}');
INSERT INTO "log" VALUES(44,'2026-12-24T17:12:36.726627+00:00','station-1','final-test',NULL,'Final test from t.csv: assembly 8 passes at 4 nm','88c915386db0c19de841437556e0e6295224762d87b875ef444bed974d907142','{"assemblies":[],"concerns":[{"id":8,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 8 revision 1":{"error":4.0,"passes":true,"test":7},"final test 7":{"assembly":8,"error":4.0,"outputs":"0ca20570dd1a3cc900fadc05c74340696a2641d04ddf0f6bf9a53204634c1342","passes":true,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[7,"line 2"]]}},"final test file 7":{"content":"09b75df3d28b7743799f8b8dd9d1e67ba2c310d2b1899589b450097255f14f62","format":"table, commas","name":"t.csv","sha256":"09b75df3d28b7743799f8b8dd9d1e67ba2c310d2b1899589b450097255f14f62"}}}');
INSERT INTO "log" VALUES(45,'2026-12-24T17:12:36.826703+00:00','station-1','final-test',NULL,'Final test from t.csv: assembly 9 FAILS at 12 nm','90d365bc7a0afa84ca267dd1648397119080a8706af28aeda2dcf49aba3e4f6d','{"assemblies":[],"concerns":[{"id":9,"run":3}],"lenses":[],"options":{},"recorded":{"expected error of assembly 9 revision 1":{"error":12.0,"passes":false,"test":8},"final test 8":{"assembly":9,"error":12.0,"outputs":"c9260c65f2074b74315cc231b838c03a991a0988f91f8773b221452753d80439","passes":false,"predicted":"0c365203c6e394764ea27e24626802867b6eba7ece5332dcb179e91ab1865687","revision":1,"sources":{"files":[[8,"line 2, column 1"]]}},"final test file 8":{"content":"05da463bc1b325f652c1b9feab39b707a1b44c717dde3a33440a508cd55612b4","format":"table, commas","name":"t.csv","sha256":"05da463bc1b325f652c1b9feab39b707a1b44c717dde3a33440a508cd55612b4"}}}');
INSERT INTO "log" VALUES(46,'2026-12-24T17:12:36.993781+00:00','station-1','adjust','failed','Adjusted assembly 9 by new settings; the expected error goes from 12 to 12 nm','ce00f776df37f102a96878b0b1bc207da5814d3ab855e07c445cc191e6a1f5f4','{"assemblies":[{"id":9,"revision":2,"run":3,"status":"built","system_serial":"T-9"}],"lenses":[],"recorded":{"assembly 9 revision 2":{"accepted":"permit 19","component":"defocus","error":0.0,"passes":false,"run":3},"assembly 9 revision 2 lens 1":{"angle":0.0,"lens":15,"measurement":18,"measurements":[18],"position":"E","serial":"e5"},"assembly 9 revision 2 lens 2":{"angle":0.0,"lens":22,"measurement":25,"measurements":[25],"position":"F","serial":"f5"},"details of assembly 9 revision 2":{"settings":{"focus":0.0},"units":{}},"expected error of assembly 9 revision 2":{"error":12.0,"passes":false,"test":8}}}');
INSERT INTO "log" VALUES(47,'2026-12-24T17:12:37.066938+00:00','station-1','import',NULL,'Import 12: 1 new lens in G, from G.csv','04b89deff127a41d7cf84284fd3adc97ab18e177f2539a29a147110decd07d70','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 12":{"content":"badbf578edc92a6fc8e87f5e2c98d5bca6c6b0bb55330a2114b9d0c3b50439fd","format":"table, commas","name":"G.csv","sha256":"badbf578edc92a6fc8e87f5e2c98d5bca6c6b0bb55330a2114b9d0c3b50439fd"},"import 12":{"options":{"add":false,"allow_lookalikes":false,"position":"G","remeasure":false}},"layout 9":{"components":"b6f5fb38b02e62714c16e97694f5952c9b67f3f6d020a8aec1aaa8b6da9f81c1","kind":null},"measurement 29":{"file":12,"layout":9,"lens":25,"notes":{},"place":"line 2, column 1","position":"G","pupil_mm":null,"serial":"g1","values":"161f4c0b1a18a0501127332c387e782b5acc10c6c7a9f7e494c1e3394c49bad5"}},"unchanged":[]}');
INSERT INTO "log" VALUES(48,'2026-12-24T17:12:37.154550+00:00','station-1','import',NULL,'Import 13: 1 new lens in H, from H.csv','fb10f52f48366a7c5aacf1f586f58192953533531f50819eeafa4525ffd6b118','{"assemblies":[],"confirmed":0,"lenses":[],"recorded":{"file 13":{"content":"242890a6ccfa93456409a7f804c8a89be3793b699caef12d994b5a1b5db7c7ca","format":"table, commas","name":"H.csv","sha256":"242890a6ccfa93456409a7f804c8a89be3793b699caef12d994b5a1b5db7c7ca"},"import 13":{"options":{"add":false,"allow_lookalikes":false,"position":"H","remeasure":false}},"layout 10":{"components":"b6f5fb38b02e62714c16e97694f5952c9b67f3f6d020a8aec1aaa8b6da9f81c1","kind":null},"measurement 30":{"file":13,"layout":10,"lens":26,"notes":{},"place":"line 2, column 1","position":"H","pupil_mm":null,"serial":"h1","values":"af5570f5a1810b7af78caf4bc70a660f0df51e42baf91d4de5b2328de0e83dfc"}},"unchanged":[]}');
INSERT INTO "log" VALUES(49,'2026-12-24T17:12:37.261677+00:00','station-1','design',NULL,'Design edge, revision 1','a513ff2d4581fe5bc4bd0fc676bc5b6c59ab2e624e8ccbacc440a216687ff938','{"assemblies":[],"lenses":[],"recorded":{"design 4":{"name":"edge","revision":1,"text":"cc2d77696f802ee239dcd14fe32ca93aca7d83fff73b09419861a0dd5f197b04"},"sensitivity file of design 4":{"content":"c3afba69019213923ce0f02bef2c019cd77e30c3e721ddaed396a262a4c63204","name":"edge.csv","sha256":"c3afba69019213923ce0f02bef2c019cd77e30c3e721ddaed396a262a4c63204"}}}');
INSERT INTO "log" VALUES(50,'2026-12-24T17:12:37.404857+00:00','station-1','record',NULL,'Run 4: 1 assembly (10) of G, H','c6928947c37feea89b3ba3da3bfb25937f641bcc0571bd00b19476f7373b5e08','{"assemblies":[{"id":10,"revision":1,"run":4,"status":"planned","system_serial":null}],"lenses":[{"id":25,"position":"G","serial":"g1","status":"reserved"},{"id":26,"position":"H","serial":"h1","status":"reserved"}],"recorded":{"assembly 10 revision 1":{"accepted":null,"component":"Z2_0@Edge","error":3.0,"passes":true,"run":4},"assembly 10 revision 1 lens 1":{"angle":0.0,"lens":25,"measurement":29,"measurements":[29],"position":"G","serial":"g1"},"assembly 10 revision 1 lens 2":{"angle":0.0,"lens":26,"measurement":30,"measurements":[30],"position":"H","serial":"h1"},"criteria of run 4":{"names":"2269a14c2a7b7913bbca7cdef1eefb255b34d8e4745331616b50c12c44b42e44","numbers":"d5c85bfeea42c9dfeae6f8dfe57561282379410afa62fbcb9909928cb1f8a470","version":1},"details of assembly 10 revision 1":{"settings":{},"units":{}},"run 4":{"design":4,"method":"exact","outcome":"7fc3a8e13aa6e02c89655600392a4ba012193afe7575c895bf2b27324101cddc","settings":"c9d74431705c9fcf3c07d9cada935d3cf8ae5374a139265924db7581fc33a3b5","stock":"f7c4b0ec9af470e60c848f41a165bb76e2bf5ccc9acef58acc336da62604343b","version":"1.1.0"}}}');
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
INSERT INTO "log_subjects" VALUES('lens',10,21);
INSERT INTO "log_subjects" VALUES('run',2,21);
INSERT INTO "log_subjects" VALUES('assembly',4,22);
INSERT INTO "log_subjects" VALUES('run',2,22);
INSERT INTO "log_subjects" VALUES('assembly',4,23);
INSERT INTO "log_subjects" VALUES('run',2,23);
INSERT INTO "log_subjects" VALUES('assembly',4,24);
INSERT INTO "log_subjects" VALUES('run',2,24);
INSERT INTO "log_subjects" VALUES('assembly',4,25);
INSERT INTO "log_subjects" VALUES('run',2,25);
INSERT INTO "log_subjects" VALUES('assembly',4,26);
INSERT INTO "log_subjects" VALUES('run',2,26);
INSERT INTO "log_subjects" VALUES('assembly',5,31);
INSERT INTO "log_subjects" VALUES('assembly',6,31);
INSERT INTO "log_subjects" VALUES('assembly',7,31);
INSERT INTO "log_subjects" VALUES('assembly',8,31);
INSERT INTO "log_subjects" VALUES('assembly',9,31);
INSERT INTO "log_subjects" VALUES('lens',11,31);
INSERT INTO "log_subjects" VALUES('lens',12,31);
INSERT INTO "log_subjects" VALUES('lens',13,31);
INSERT INTO "log_subjects" VALUES('lens',14,31);
INSERT INTO "log_subjects" VALUES('lens',15,31);
INSERT INTO "log_subjects" VALUES('lens',18,31);
INSERT INTO "log_subjects" VALUES('lens',19,31);
INSERT INTO "log_subjects" VALUES('lens',20,31);
INSERT INTO "log_subjects" VALUES('lens',21,31);
INSERT INTO "log_subjects" VALUES('lens',22,31);
INSERT INTO "log_subjects" VALUES('run',3,31);
INSERT INTO "log_subjects" VALUES('assembly',5,32);
INSERT INTO "log_subjects" VALUES('lens',11,32);
INSERT INTO "log_subjects" VALUES('lens',18,32);
INSERT INTO "log_subjects" VALUES('run',3,32);
INSERT INTO "log_subjects" VALUES('assembly',6,33);
INSERT INTO "log_subjects" VALUES('lens',12,33);
INSERT INTO "log_subjects" VALUES('lens',19,33);
INSERT INTO "log_subjects" VALUES('run',3,33);
INSERT INTO "log_subjects" VALUES('assembly',7,34);
INSERT INTO "log_subjects" VALUES('lens',13,34);
INSERT INTO "log_subjects" VALUES('lens',20,34);
INSERT INTO "log_subjects" VALUES('run',3,34);
INSERT INTO "log_subjects" VALUES('assembly',8,35);
INSERT INTO "log_subjects" VALUES('lens',14,35);
INSERT INTO "log_subjects" VALUES('lens',21,35);
INSERT INTO "log_subjects" VALUES('run',3,35);
INSERT INTO "log_subjects" VALUES('assembly',9,36);
INSERT INTO "log_subjects" VALUES('lens',15,36);
INSERT INTO "log_subjects" VALUES('lens',22,36);
INSERT INTO "log_subjects" VALUES('run',3,36);
INSERT INTO "log_subjects" VALUES('assembly',5,37);
INSERT INTO "log_subjects" VALUES('run',3,37);
INSERT INTO "log_subjects" VALUES('assembly',5,38);
INSERT INTO "log_subjects" VALUES('run',3,38);
INSERT INTO "log_subjects" VALUES('assembly',5,39);
INSERT INTO "log_subjects" VALUES('run',3,39);
INSERT INTO "log_subjects" VALUES('assembly',6,40);
INSERT INTO "log_subjects" VALUES('run',3,40);
INSERT INTO "log_subjects" VALUES('assembly',6,42);
INSERT INTO "log_subjects" VALUES('run',3,42);
INSERT INTO "log_subjects" VALUES('assembly',7,43);
INSERT INTO "log_subjects" VALUES('run',3,43);
INSERT INTO "log_subjects" VALUES('assembly',8,44);
INSERT INTO "log_subjects" VALUES('run',3,44);
INSERT INTO "log_subjects" VALUES('assembly',9,45);
INSERT INTO "log_subjects" VALUES('run',3,45);
INSERT INTO "log_subjects" VALUES('assembly',9,46);
INSERT INTO "log_subjects" VALUES('run',3,46);
INSERT INTO "log_subjects" VALUES('assembly',10,50);
INSERT INTO "log_subjects" VALUES('lens',25,50);
INSERT INTO "log_subjects" VALUES('lens',26,50);
INSERT INTO "log_subjects" VALUES('run',4,50);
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
INSERT INTO "measurements" VALUES(14,11,9,7,'line 2, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(15,12,9,7,'line 3, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(16,13,9,7,'line 4, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(17,14,9,7,'line 5, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(18,15,9,7,'line 6, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(19,16,9,7,'line 7, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(20,17,9,7,'line 8, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(21,18,10,8,'line 2, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(22,19,10,8,'line 3, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(23,20,10,8,'line 4, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(24,21,10,8,'line 5, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(25,22,10,8,'line 6, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(26,23,10,8,'line 7, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(27,24,10,8,'line 8, column 1',NULL,'{}',X'00000000000000000000000000000000');
INSERT INTO "measurements" VALUES(28,12,11,7,'line 2, column 1',NULL,'{}',X'0000000000003E400000000000000000');
INSERT INTO "measurements" VALUES(29,25,12,9,'line 2, column 1',NULL,'{}',X'0000000000000840');
INSERT INTO "measurements" VALUES(30,26,13,10,'line 2, column 1',NULL,'{}',X'0000000000000000');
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
INSERT INTO "members" VALUES(5,1,0,11,14,0.0,0);
INSERT INTO "members" VALUES(5,1,1,18,21,0.0,0);
INSERT INTO "members" VALUES(6,1,0,12,15,0.0,0);
INSERT INTO "members" VALUES(6,1,1,19,22,0.0,0);
INSERT INTO "members" VALUES(7,1,0,13,16,0.0,1);
INSERT INTO "members" VALUES(7,1,1,20,23,0.0,1);
INSERT INTO "members" VALUES(8,1,0,14,17,0.0,1);
INSERT INTO "members" VALUES(8,1,1,21,24,0.0,1);
INSERT INTO "members" VALUES(9,1,0,15,18,0.0,0);
INSERT INTO "members" VALUES(9,1,1,22,25,0.0,0);
INSERT INTO "members" VALUES(5,2,0,11,14,0.0,1);
INSERT INTO "members" VALUES(5,2,1,18,21,0.0,1);
INSERT INTO "members" VALUES(6,2,0,12,28,0.0,1);
INSERT INTO "members" VALUES(6,2,1,19,22,0.0,1);
INSERT INTO "members" VALUES(9,2,0,15,18,0.0,1);
INSERT INTO "members" VALUES(9,2,1,22,25,0.0,1);
INSERT INTO "members" VALUES(10,1,0,25,29,0.0,1);
INSERT INTO "members" VALUES(10,1,1,26,30,0.0,1);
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
INSERT INTO "pins" VALUES(5,1,0,14);
INSERT INTO "pins" VALUES(5,1,1,21);
INSERT INTO "pins" VALUES(6,1,0,15);
INSERT INTO "pins" VALUES(6,1,1,22);
INSERT INTO "pins" VALUES(7,1,0,16);
INSERT INTO "pins" VALUES(7,1,1,23);
INSERT INTO "pins" VALUES(8,1,0,17);
INSERT INTO "pins" VALUES(8,1,1,24);
INSERT INTO "pins" VALUES(9,1,0,18);
INSERT INTO "pins" VALUES(9,1,1,25);
INSERT INTO "pins" VALUES(5,2,0,14);
INSERT INTO "pins" VALUES(5,2,1,21);
INSERT INTO "pins" VALUES(6,2,0,28);
INSERT INTO "pins" VALUES(6,2,1,22);
INSERT INTO "pins" VALUES(9,2,0,18);
INSERT INTO "pins" VALUES(9,2,1,25);
INSERT INTO "pins" VALUES(10,1,0,29);
INSERT INTO "pins" VALUES(10,1,1,30);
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
INSERT INTO "positions" VALUES(5,'E',7);
INSERT INTO "positions" VALUES(6,'F',8);
INSERT INTO "positions" VALUES(7,'G',9);
INSERT INTO "positions" VALUES(8,'H',10);
CREATE TABLE retractions (
	import_id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	CONSTRAINT pk_retractions PRIMARY KEY (import_id), 
	CONSTRAINT fk_retractions_import_id FOREIGN KEY(import_id) REFERENCES imports (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_retractions_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "retractions" VALUES(4,27);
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
INSERT INTO "run_criteria" VALUES(3,1,'{"stock_of":{"E":"E","F":"F"},"inputs":{"E":{"d":"nm","c":"nm"},"F":{"d":"nm","c":"nm"}},"outputs":{"defocus":"nm","coma":"nm"},"compensators":{"focus":{"unit":"\u00b5m","nominal":0.0,"travel":[-100.0,100.0],"step":null}},"angle_note":"From the orientation in which the lens was measured, anticlockwise as the instrument saw it","norm":"max","limit":10.0,"places":[null,null],"clocking":[1,1],"turning":[[],[]],"arrays":{"targets":[2],"output_nominals":[2],"effects":[1,2],"matrices":[4,2],"nominals":[4]}}',X'7801636020067CB0475585CE87C9C2C461344C1C46E31287C933300000A26205EC');
INSERT INTO "run_criteria" VALUES(4,1,'{"stock_of":{"G":"G","H":"H"},"inputs":{"G":{"q":null},"H":{"q":null}},"outputs":{"Z2_0@Edge":null,"Z4_0@EDGE":null},"compensators":{},"angle_note":"From the orientation in which the lens was measured, anticlockwise as the instrument saw it","norm":"worst-field","limit":null,"places":["Edge","EDGE"],"clocking":[1,1],"turning":[[],[]],"arrays":{"targets":[2],"output_nominals":[2],"effects":[0,2],"matrices":[2,2],"nominals":[2]}}',X'7801636020067CB087A8C24523CC00008D5C04BD');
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
INSERT INTO "runs" VALUES(1,4,1,'exact','1.1.0','{"command":"pair","positions":["A","B"],"method":"exact","objective":"worst","design":"duo","components":[],"norm":null,"limit":null,"clocking":null,"count":null,"take":null,"time_limit":null,"iterations":null,"seed":0,"where":[]}','{"errors":[0.5,2.0,0.25],"lower_bound":2.0,"optimal":true,"interrupted":false,"iterations":null,"stock_order":[20.25,20.0,22.0],"algorithm2":2.0,"optimum":2.0,"proof":{"A":["a1","a3"],"B":[]},"hard_to_pair":{"A":["a2"],"B":[]},"one_fewer":0.5,"could_pass":2,"remainder":null,"all_at_once":null,"from_file":false}','{"A":[[1],[2],[3]],"B":[[4],[5],[6],[7]]}');
INSERT INTO "runs" VALUES(2,20,2,'search','1.1.0','{"command":"match","positions":["C","D"],"method":"search","objective":"worst","design":"trimmed","components":[],"norm":null,"limit":null,"clocking":null,"count":null,"take":null,"time_limit":10.0,"iterations":20,"seed":0,"where":[]}','{"errors":[1.0],"lower_bound":0.9999998873146905,"optimal":true,"interrupted":false,"iterations":0,"stock_order":[1.0],"algorithm2":null,"optimum":null,"proof":null,"hard_to_pair":null,"one_fewer":null,"could_pass":null,"remainder":null,"all_at_once":null,"from_file":false}','{"C":[[10,12]],"D":[[13]]}');
INSERT INTO "runs" VALUES(3,31,3,'search','1.1.0','{"command":"match","positions":["E","F"],"method":"search","objective":"worst","design":"bench","components":[],"norm":null,"limit":null,"clocking":null,"count":5,"take":null,"time_limit":10.0,"iterations":5,"seed":0,"where":[]}','{"errors":[0.0,0.0,0.0,0.0,0.0],"lower_bound":0.0,"optimal":true,"interrupted":false,"iterations":0,"stock_order":[0.0,0.0,0.0,0.0,0.0],"algorithm2":null,"optimum":null,"proof":null,"hard_to_pair":null,"one_fewer":null,"could_pass":null,"remainder":0.0,"all_at_once":null,"from_file":false}','{"E":[[14],[15],[16],[17],[18],[19],[20]],"F":[[21],[22],[23],[24],[25],[26],[27]]}');
INSERT INTO "runs" VALUES(4,50,4,'exact','1.1.0','{"command":"match","positions":["G","H"],"method":"exact","objective":"worst","design":"edge","components":[],"norm":null,"limit":null,"clocking":null,"count":null,"take":null,"time_limit":10.0,"iterations":5,"seed":0,"where":[]}','{"errors":[3.0],"lower_bound":3.0,"optimal":true,"interrupted":false,"iterations":0,"stock_order":[3.0],"algorithm2":3.0,"optimum":3.0,"proof":{"G":[],"H":[]},"hard_to_pair":{"G":["g1"],"H":["h1"]},"one_fewer":null,"could_pass":null,"remainder":null,"all_at_once":null,"from_file":false}','{"G":[[29]],"H":[[30]]}');
CREATE TABLE sensitivity_files (
	design_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	sha256 TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_sensitivity_files PRIMARY KEY (design_id), 
	CONSTRAINT fk_sensitivity_files_design_id FOREIGN KEY(design_id) REFERENCES designs (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "sensitivity_files" VALUES(2,'trimmed.csv','043f99e05b31b3fe83b1a91657163f36ced6430a561e3fc3ad77a65cb1d4335b',X'706F736974696F6E2C636F6D706F6E656E742C756E69742C6E6F6D696E616C2C666F6375730A432C7A2C6E6D2C2C302E30310A432C772C2C2C310A442C772C2C2C2D310A636F6D70656E7361746F722C7368696D2C756D2C3130302C310A');
INSERT INTO "sensitivity_files" VALUES(3,'bench.csv','6f50a1936b7c12815ad7b1941db1a4a008877c581bbe7e41b0de2701e9821ec6',X'706F736974696F6E2C636F6D706F6E656E742C756E69742C6E6F6D696E616C2C6465666F637573205B6E6D5D2C636F6D61205B6E6D5D0A452C642C6E6D2C2C312C300A452C632C6E6D2C2C302C310A462C642C6E6D2C2C312C300A462C632C6E6D2C2C302C310A636F6D70656E7361746F722C666F6375732C756D2C302C312C300A');
INSERT INTO "sensitivity_files" VALUES(4,'edge.csv','c3afba69019213923ce0f02bef2c019cd77e30c3e721ddaed396a262a4c63204',X'706F736974696F6E2C636F6D706F6E656E742C756E69742C6E6F6D696E616C2C5A325F3040456467652C5A345F3040454447450A472C712C2C2C312C310A482C712C2C2C312C310A');
CREATE TABLE withdrawals (
	test_id INTEGER NOT NULL, 
	entry_id INTEGER NOT NULL, 
	CONSTRAINT pk_withdrawals PRIMARY KEY (test_id), 
	CONSTRAINT fk_withdrawals_test_id FOREIGN KEY(test_id) REFERENCES final_tests (id) DEFERRABLE INITIALLY DEFERRED, 
	CONSTRAINT fk_withdrawals_entry_id FOREIGN KEY(entry_id) REFERENCES log (id) DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO "withdrawals" VALUES(2,26);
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
COMMIT;
