# Made-up titles, people and publishers.
#
# A group gives the leader's type and level, MARC lines for all its titles, imprints
# (state | place | publisher) and titles (subject group | title | subtitle | summary).
# With `for_each_imprint`, every imprint publishes that many of the titles; otherwise they take turns.

forenames: [Annika, Bernd, Clara, Deniz, Elif, Florian, Greta, Hannes, Ines, Jonas, Katrin, Lorenz, Mira, Nils, Olga, Paul, Ruth, Sami, Theresa, Veit]
surnames: [Aichberger, Brandhuber, Castell, Dornbusch, Eichhorn, Falkenau, Grünewald, Höllriegel, Isenburg, Jablonski, Kaltenbach, Lindqvist, Mühlberg, Nowotny, Özdemir, Pfeiffer, Quandt, Rosenthal, Sandner, Thalheim, Uhlig, Wendland, Zellner]

groups:
  - name: E-books to choose from
    type: am
    online: true
    isbn: true
    marc:
      - 500 __ $a Lizenzpflichtig
      - 856 4_ $q application/pdf $u https://verlag.example/titel/{id} $x Verlag
    imprints: &trade
      - XA-DE-BE | Berlin | Spreebogen Wissenschaftsverlag
      - XA-DE-BW | Heidelberg | Neckarblick Verlag
      - XA-DE-NW | Bielefeld | Edition Sparrenhof
      - XA-DE-HE | Frankfurt am Main | Mainkai Fachmedien
      - XA-DE-SN | Leipzig | Pleißenburg Verlag
      - XA-DE-NI | Göttingen | Wallgraben & Söhne
      - XA-CH | Basel | Rheinknie Verlag
    series: [Studien zur Gegenwart, Forum Wissenschaft, Grundlagen und Praxis]
    titles:
      - 004 | Erklärbare Algorithmen | Verfahren, Grenzen und Prüfpflichten | Wann lässt sich die Entscheidung eines lernenden Systems nachvollziehen? Der Band ordnet die gängigen Verfahren und erprobt sie an Fällen aus Kreditvergabe und Medizin.
      - 004 | Datenbanken für Jahrzehnte | Entwurf und Pflege langlebiger Informationssysteme | Aus zwölf Systemen, die seit mehr als dreißig Jahren laufen, leitet die Untersuchung Regeln für Schema, Migration und Betrieb ab.
      - 004 | Verteilte Systeme verstehen | Konsens, Ausfall, Wiederanlauf
      - 004 | Barrierefreie Software | Ein Leitfaden für öffentliche Auftraggeber
      - 020 | Die Bibliothek als dritter Ort | Befunde aus vierzig Städten | Zählungen und Gespräche zeigen, wer Bibliotheken besucht, ohne etwas auszuleihen, und was daraus für Bau und Öffnungszeiten folgt.
      - 020 | Pflichtexemplar im Netz | Recht und Praxis der Sammlung digitaler Veröffentlichungen
      - 070 | Lokaljournalismus ohne Zeitung | Neue Öffentlichkeiten im ländlichen Raum
      - 100 | Vom Zögern | Eine Philosophie der aufgeschobenen Entscheidung | Wer zögert, gilt als schwach. Der Essay verteidigt das Innehalten als eigene Form praktischer Vernunft.
      - 100 | Gründe und Gewohnheiten | Studien zur Handlungstheorie
      - 100 | Was schulden wir den Späteren? | Ethik der langen Fristen
      - 150 | Aufmerksamkeit im Alltag | Messung, Störung, Übung
      - 150 | Einsamkeit in der Lebensmitte | Ergebnisse einer Längsschnittstudie
      - 230 | Predigt und Öffentlichkeit | Kanzelrede zwischen 1918 und 1933
      - 290 | Pilgerwege der Gegenwart | Religionswissenschaftliche Erkundungen
      - 300 | Nachbarschaft auf Zeit | Zusammenleben in wachsenden Städten | Drei Jahre Feldforschung in Neubauvierteln zeigen, wie Vertrauen entsteht, wenn niemand lange bleibt.
      - 300 | Das Ehrenamt im Wandel | Vereine, Initiativen und ihre Nachfolgesorgen
      - 300 | Pendeln | Soziologie einer täglichen Zumutung
      - 320 | Bürgerräte | Losverfahren in der repräsentativen Demokratie | Der Vergleich von 28 gelosten Gremien fragt, wann ihre Empfehlungen Folgen haben.
      - 320 | Föderalismus in der Krise | Bund und Länder im Ausnahmezustand
      - 320 | Kleine Staaten, große Bündnisse | Außenpolitik im Ostseeraum
      - 330 | Der Preis des Wassers | Märkte und Gemeingüter in trockenen Jahren | Wie lässt sich ein knappes Gut verteilen, das niemandem gehört? Die Studie vergleicht Abgaben, Quoten und handelbare Rechte in fünf Flussgebieten.
      - 330 | Erben und Vererben | Vermögen in Deutschland seit 1950 | Aus Steuerakten und Befragungen entsteht die lange Reihe der Erbschaften und ihres Beitrags zur Ungleichheit.
      - 330 | Genossenschaften im 21. Jahrhundert | Energie, Wohnen, Plattformen | Fallstudien zeigen, wo die alte Rechtsform neue Aufgaben löst und wo sie an Kapital und Mitsprache scheitert.
      - 330 | Geldpolitik nach dem Nullzins | Eine Zwischenbilanz
      - 330 | Fachkräfte auf dem Land | Regionale Arbeitsmärkte im demografischen Wandel
      - 330 | Ökonomie der Reparatur | Anreize für langlebige Güter
      - 330 | The Economics of Waiting | Queues, Rationing and Fairness | Why do societies ration some goods by price and others by time? A theory of queues, tested on housing, health care and permits.
      - 340 | Haftung für autonome Systeme | Zurechnung zwischen Hersteller, Betreiber und Nutzer | Die Arbeit prüft das geltende Deliktsrecht an selbstfahrenden Fahrzeugen und Pflegerobotern und schlägt eine gestufte Gefährdungshaftung vor.
      - 340 | Das Recht auf analoge Verwaltung | Grenzen der Digitalisierungspflicht
      - 340 | Kommunale Wärmeplanung | Kommentar für die Praxis
      - 340 | Der digitale Nachlass | Erbrecht, Datenschutz, Vertragsgestaltung
      - 340 | Urheberrecht in Archiven und Museen | Ein Handbuch
      - 350 | Verwaltung ohne Akten? | Überlieferung in der elektronischen Behörde
      - 360 | Pflege im Quartier | Modelle, Kosten, Erfahrungen
      - 370 | Lesen lernen in zwei Sprachen | Unterricht in mehrsprachigen Grundschulklassen | Unterrichtsbeobachtungen aus 60 Klassen zeigen, welche Übungen beiden Sprachen nützen.
      - 370 | Quereinstieg ins Lehramt | Wege, Hürden, Verbleib
      - 370 | Prüfen nach dem Sprachmodell | Hochschuldidaktische Antworten
      - 380 | Nachtzüge | Wirtschaftlichkeit und Netzplanung in Europa
      - 380 | Die letzte Meile | Stadtlogistik zwischen Lastenrad und Paketstation
      - 430 | Dialekt im Chat | Schriftliche Mundart in privaten Nachrichten | Ein Korpus aus 400 000 Nachrichten belegt, dass sich ohne jede Norm feste Schreibweisen bilden.
      - 430 | Amtsdeutsch | Geschichte einer ungeliebten Varietät
      - 510 | Graphen und Netze | Eine Einführung mit 200 Aufgaben
      - 530 | Quantensensoren | Grundlagen und Messverfahren
      - 550 | Gletscherarchive | Was das Alpeneis über das Klima verrät
      - 570 | Stadtinsekten | Vielfalt auf Brachen, Dächern und Friedhöfen
      - 610 | Hitze und Gesundheit | Vorsorge in Klinik, Praxis und Pflegeheim | Das Handbuch fasst zusammen, welche Arzneimittel bei Hitze anzupassen sind und wie Einrichtungen einen Schutzplan aufstellen.
      - 610 | Schlafmedizin kompakt | Diagnostik und Therapie
      - 610 | Seltene Erkrankungen erkennen | Fälle aus der Hausarztpraxis
      - 620 | Holzbrücken | Entwurf, Bemessung, Unterhalt
      - 630 | Agroforst | Bäume auf dem Acker
      - 650 | Nachfolge im Familienunternehmen | Übergabe planen, Konflikte lösen | Ein Leitfaden entlang von neun Übergaben, gelungenen wie gescheiterten, mit Vertragsmustern.
      - 650 | Führen in Teilzeit | Geteilte Verantwortung in der Praxis
      - 650 | Lieferketten prüfen | Sorgfaltspflichten im Mittelstand
      - 650 | Controlling für Kulturbetriebe | Kennzahlen, die etwas sagen
      - 700 | Die Rückseite des Bildes | Provenienzforschung als Kunstgeschichte | Etiketten, Stempel und Kreidezahlen erzählen die Wege von dreißig Gemälden.
      - 720 | Umbau statt Abriss | Kaufhäuser in zweiter Nutzung
      - 741.5 | Gezeichnete Zeugenschaft | Der Comic als Reportage
      - 780 | Die Orgel im Kino | Begleitmusik der Stummfilmzeit
      - 791 | Serielles Erzählen | Fernsehen nach dem Programm
      - 830 | Briefe ohne Antwort | Exilkorrespondenzen 1933–1950 | Die Studie liest unbeantwortete Briefe als eigene Gattung der Exilliteratur.
      - 830 | Das Dorf im Gegenwartsroman | Herkunft als Erzählproblem
      - 900 | Geschichte der Uhrzeit | Wie Europa seine Stunden abstimmte
      - 930 | Salz und Macht | Handelswege der Eisenzeit
      - 940 | Grenzflüsse | Rhein, Oder und Donau als Erinnerungsorte
      - 943 | Die Stunde der Landräte | Verwaltung und Neubeginn 1945–1949 | Aus Kreisarchiven rekonstruiert der Band, wie Versorgung und Ordnung ohne Staat organisiert wurden.
      - 943 | Hungerjahre | Die Teuerung von 1816/17 in Süddeutschland
      - 943 | Auswandererbriefe | Stimmen aus Amerika 1840–1914
      - " | Vermischte Schriften | Aufsätze aus vier Jahrzehnten"

  - name: Printed books from other states
    type: am
    isbn: true
    imprints: *trade
    titles:
      - 330 | Wohnen als Ware | Bodenpreise und Mieten seit 1990
      - 330 | Handwerk mit Zukunft | Betriebe zwischen Tradition und Technik
      - 340 | Einführung in das Klimaschutzrecht | Mit Fällen und Lösungen
      - 320 | Wahlkampf auf dem Marktplatz | Eine teilnehmende Beobachtung
      - 650 | Preise richtig setzen | Kalkulation für kleine Unternehmen
      - 943 | Die Elbe | Biografie eines Flusses
      - 700 | Plakate der Zwanzigerjahre | Bestandskatalog einer Privatsammlung
      - 570 | Moore | Lebensraum und Kohlenstoffspeicher
      - B | Der Sommer der Fährleute | Roman
      - K | Jule und der Leuchtturmdachs | Ein Vorlesebuch

  - name: Free e-books, which nobody has to buy
    type: am
    online: true
    marc:
      - 506 0_ $a Open Access
      - 856 4_ $q application/pdf $u https://repositorium.example/{id} $x Verlag $z kostenfrei
    for_each_imprint: 5
    imprints:
      - XA-DE-HE | Marburg | Institut für Wissenstransfer
      - XA-DE-HH | Hamburg | Offene Reihe Alsterufer
      - XA-DE-TH | Jena | Forschungskolleg Saaletal
      - XA-DE-NW | Bochum | Ruhrwerkstatt Wissenschaft
    titles:
      - 300 | Jugend in {place} | Ergebnisse einer Befragung
      - 710 | Stadtgrün in {place} | Eine Bestandsaufnahme
      - 380 | Radverkehr in {place} | Zählungen und Szenarien
      - 370 | Ganztagsschulen in {place} | Zwischenbericht
      - 330 | Gründungen in {place} | Arbeitspapier

  - name: E-books whose printed edition comes anyway
    type: am
    online: true
    isbn: true
    marc:
      - 776 08 $i Erscheint auch als $n Druck-Ausgabe $z {print_isbn}
      - 856 4_ $q application/pdf $u https://verlag.example/titel/{id} $x Verlag
    imprints: *trade
    titles:
      - 340 | Grundkurs Verwaltungsrecht | Ein Lehrbuch
      - 610 | Notfälle im Kindesalter | Taschenatlas
      - 510 | Statistik ohne Angst | Für Sozialwissenschaften
      - 940 | Europa 1848 | Eine Revolution in zwölf Städten

  - name: Novels in EPUB
    type: am
    online: true
    isbn: true
    marc: ["856 4_ $q epub $u https://verlag.example/titel/{id} $x Verlag"]
    for_each_imprint: 2
    imprints: *trade
    titles:
      - B | Nebel über {place} | Kriminalroman
      - B | Das kleine Café in {place} | Roman
      - B | Letzter Zug nach {place} | Thriller

  - name: Legal deposit
    type: am
    isbn: true
    for_each_imprint: 5
    imprints:
      - XA-DE-BY | München | Isarflimmern Verlag
      - XA-DE-BY | Rosenheim | Inntaler Buchwerkstatt
      - XA-DE-BY | Passau | Dreiflüsse-Edition
      - XA-DE-BY | Landshut | Hofberg Presse
      - XA-DE-BY | Regensburg | Salzstadel Bücher
      - XA-DE-BY | Amberg | Vilsbogen Verlag
      - XA-DE-BY | Bamberg | Regnitzinsel Verlag
      - XA-DE-BY | Bayreuth | Rotmain Edition
      - XA-DE-BY | Nürnberg | Henkersteg Verlag
      - XA-DE-BY | Erlangen | Schwabachgrund Presse
      - XA-DE-BY | Würzburg | Steinwein Bücher
      - XA-DE-BY | Aschaffenburg | Untermain Schriften
      - XA-DE-BY | Augsburg | Lechkanal Verlag
      - XA-DE-BY | Memmingen | Illerwinkel Edition
    titles:
      - "943 | {place} im Dreißigjährigen Krieg | Quellen und Berichte"
      - 914.3 | Wandern rund um {place} | 30 Touren für jede Jahreszeit
      - 720 | Bürgerhäuser in {place} | Ein Architekturführer
      - 640 | So kocht {place} | Rezepte aus alten Wirtshäusern
      - 943 | Jüdisches Leben in {place} | Spuren und Lebensläufe
      - 390 | Sagen aus {place} | Neu erzählt
      - "770 | {place} in frühen Fotografien | 1860–1914"
      - 580 | Alte Bäume in {place} | Porträts
      - B | Mord am Stadtbach | Ein Krimi aus {place}

  - name: Places that exist in Bavaria and elsewhere, without a state code
    type: am
    for_each_imprint: 1
    imprints:
      - XA-DE | Mühlhausen | Heimatkreis Alte Mühle
      - XA-DE | Neustadt | Verlag am Marktbrunnen
      - XA-DE | Friedberg | Geschichtswerkstatt Burgtor
      - XA-DE | Auerbach | Edition Wiesengrund
    titles:
      - 943 | 750 Jahre {place} | Festschrift
      - 943 | Häuserbuch von {place} | Straßen, Höfe, Familien

  - name: Print on demand from GRIN
    type: am
    online: true
    isbn: true
    marc:
      - 776 08 $i Erscheint auch als $n Druck-Ausgabe $z {print_isbn}
      - 925 p_ $a pd
      - 502 __ $b Dissertation
      - 856 4_ $q application/pdf $u https://www.grin.com/document/{id} $x Verlag
    imprints: [XA-DE-BY | München | GRIN Verlag]
    titles:
      - 650 | Wissensweitergabe vor dem Ruhestand | Eine Untersuchung in drei Stadtwerken
      - 370 | Hausaufgaben und Herkunft | Eine Tagebuchstudie

  - name: GRIN titles whose text type nobody can read here
    type: am
    online: true
    isbn: true
    marc:
      - 776 08 $i Erscheint auch als $n Druck-Ausgabe $z {print_isbn}
      - 925 p_ $a pd
      - 856 4_ $q application/pdf $u https://www.grin.com/document/{id} $x Verlag
    imprints: [XA-DE-BY | München | GRIN Verlag]
    titles:
      - 330 | Regionalwährungen | Chancen und Grenzen
      - 830 | Das Motiv der Schwelle in der Novelle des Realismus

  - name: Official publications
    type: am
    online: true
    body: true
    marc: ["856 4_ $q application/pdf $u https://amt.example/{id} $x Verlag $z kostenfrei"]
    for_each_imprint: 2
    imprints:
      - XA-DE-BW | Stuttgart | Landesamt für Landeskunde Baden-Württemberg
      - XA-DE-BE | Berlin | Landesamt für Stadtforschung Berlin
      - XA-DE-BB | Potsdam | Ministerium für Landesentwicklung Brandenburg
      - XA-DE-HB | Bremen | Landesamt für Hafenwesen Bremen
      - XA-DE-HH | Hamburg | Landesamt für Gewässerkunde Hamburg
      - XA-DE-HE | Wiesbaden | Hessisches Ministerium für Landesentwicklung
      - XA-DE-MV | Schwerin | Landesamt für Küstenschutz Mecklenburg-Vorpommern
      - XA-DE-NI | Hannover | Niedersächsisches Landesamt für Moorschutz
      - XA-DE-NW | Düsseldorf | Ministerium für Strukturwandel Nordrhein-Westfalen
      - XA-DE-RP | Mainz | Landesamt für Weinbau Rheinland-Pfalz
      - XA-DE-SL | Saarbrücken | Landesamt für Industriekultur Saarland
      - XA-DE-SN | Dresden | Sächsisches Landesamt für Landeskunde
      - XA-DE-ST | Magdeburg | Landesamt für Auenschutz Sachsen-Anhalt
      - XA-DE-SH | Kiel | Landesamt für Deichbau Schleswig-Holstein
      - XA-DE-TH | Erfurt | Thüringer Landesamt für Waldkunde
      - XA-DE | Bonn | Bundesamt für Raumbeobachtung
      - XA-DE-BY | München | Bayerisches Landesamt für Landeskunde
      - XA-DE-BY | Straubing | Stadt Straubing
      - XA-DE-BY | Schwandorf | Landratsamt Schwandorf
      - XA-DE-BY | Coburg | Stadt Coburg
      - XA-DE-BY | Ansbach | Landratsamt Ansbach
      - XA-DE-BY | Schweinfurt | Stadt Schweinfurt
      - XA-DE-BY | Kaufbeuren | Stadt Kaufbeuren
    titles:
      - 333.7 | Umweltbericht {year} | Daten, Ziele, Maßnahmen
      - 350 | Tätigkeitsbericht {year}
      - 310 | Zahlen und Fakten {year}
      - 710 | Flächen sparen | Ein Leitfaden für die Planung
      - 360 | Vorsorge bei Starkregen | Hinweise für Eigentümer

  - {name: Journals, type: as, serial: p, online: true, imprints: *trade, titles: [
      "330 | Zeitschrift für Gemeingüter", "004 | Journal of Durable Software", "943 | Landesgeschichte heute", "610 | Forum Klimamedizin"]}
  - {name: Newspapers, type: as, serial: n, online: true, imprints: *trade, titles: ["070 | Spreebogen am Sonntag"]}
  - {name: Numbered series, type: as, serial: m, online: true, imprints: *trade, titles: ["340 | Schriften zum Recht der Daten"]}
  - {name: Yearbooks, type: as, serial: p  y, online: true, imprints: *trade, titles: ["720 | Jahrbuch Umbaukultur"]}
  - {name: Websites, type: ai, serial: w, online: true, imprints: *trade, titles: ["943 | Portal Flussgeschichte"]}
  - {name: Loose-leaf editions, type: ai, serial: l, imprints: *trade, titles: ["340 | Handbuch des Friedhofsrechts | Ergänzbare Sammlung"]}
  - {name: Articles, type: aa, online: true, imprints: *trade, titles: [
      "330 | Allmende und Algorithmus", "830 | Fußnoten im Roman", "300 | Warten als soziale Praxis", "610 | Hitzetage und Notaufnahmen"]}
  - {name: Issues, type: ab, online: true, imprints: *trade, titles: ["330 | Zeitschrift für Gemeingüter | Heft 2", "943 | Landesgeschichte heute | Heft 4"]}
  - {name: Sheet music, type: cm, imprints: *trade, titles: [
      "780 | Drei Nachtstücke | für Viola und Klavier", "780 | Kleine Messe in d | für gemischten Chor", "780 | Flusslieder | für mittlere Stimme und Gitarre"]}
  - {name: Audiobooks, type: im, online: true, isbn: true, imprints: *trade, titles: ["B | Der Sommer der Fährleute | Ungekürzte Lesung", "K | Jule und der Leuchtturmdachs | Hörspiel"]}
  - {name: Music recordings, type: jm, online: true, imprints: *trade, titles: ["780 | Orgelmusik aus Dorfkirchen"]}
  - {name: Videos, type: gm, online: true, imprints: *trade, titles: ["630 | Ein Jahr im Weinberg | Dokumentarfilm"]}
  - {name: Maps, type: em, imprints: [XA-DE-BY | Passau | Dreiflüsse-Edition], titles: ["914.3 | Radkarte Donau und Inn | 1:50 000"]}
  - {name: Games, type: rm, imprints: *trade, titles: ["793 | Flößer und Händler | Ein Brettspiel"]}
