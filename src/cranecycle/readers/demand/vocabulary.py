"""The words that exports use, in the main European languages and a few Asian ones.

They are written as `texts.plain` leaves them: in lower case and without accents. Each list
runs through English, German, Dutch, the Romance, Nordic and Slavic languages, and the rest.
"""

from cranecycle.readers.sheets.texts import plain


def any_of(words: str) -> str:
    # `plain` takes Korean, Japanese and Thai letters apart.
    spelt = (plain(w).replace(" ", r"\s?") if w[0] >= "ก" else w for w in words.split())
    return f"(?:{'|'.join(spelt)})"


# Headings of the item column.
STOCK_CODE = any_of(r"""
    \w*sku skus stockcode stockkeepingunit matnr material артикул defaultcode
    (?:product)?internalreference internereferenz referenceinterne referenciainterna
    상품코드 품목코드 자재코드 품번 商品コード 品番 商品编码 物料编码 料號 รหัสสินค้า
""")
THING = any_of("""
    (?:line)?items? articles? art products? prod parts? materials? skus? stock goods
    artikel produkt teile? sach ware onderdeel
    produit articulo producto articolo prodotto materiale artigo produto articol produs
    vare vara tuote nimike towaru? produktu artykulu? materialu indeks zbozi polozk[ay] artikla
    товара? номенклатура cikk termek urun malzeme stok προιον(?:τοσ)? ειδο(?:υ)?σ
""")
CODE = any_of("""
    codes? cod codigo codice kode? kodu koodi symbol sifra код κωδικοσ
    ref reference referencia referenz
""")
NUMBER = any_of("id no nos nr nbr n num number nummer numero numer key szam cislo номер")
BARCODE = any_of("ean(?:13)? gtin upc barcode asin isbn pn")
NAME = any_of("""
    name description desc bezeichnung beschreibung benennung naam omschrijving nom designation
    libelle nombre descripcion nome descrizione descricao namn navn nimi nazwa nazev
    наименование название megnevezes adi rowlabels zeilenbeschriftungen
""")
OF = any_of("de del d di do da du van of")

# Headings of the demand column: requests to the crane, or failing those a quantity.
REQUESTS = any_of(r"""
    demands? picks? pickings? picked retrievals? requests? hits lines orderlines orders
    frequency freq movements moves accesses visits withdrawals transactions
    (?:order|pick)\spositions line\scount
    \w*bedarf \w*nachfrage \w*zugriffe \w*entnahmen auslagerungen \w*bewegungen haufigkeit
    auftrage auftragspositionen pickanzahl vraag orderregels
    demandes? prelevements? sorties commandes lignes frequence
    demanda salidas pedidos lineas domanda prelievi ordini righe procura saidas cerere
    efterfragan plock plukk? eftersporgsel ettersporsel kysynta
    popyt zapotrzebowanie pobrania poptavka спрос отборы kereslet talep ζητηση
""")
# Those of them that may as well head a number of pieces.
NEED = any_of(r"demand[aes]? \w*bedarf \w*nachfrage vraag domanda picked sorties salidas saidas")
QUANTITY = any_of(r"""
    quantity quantities qty units pcs pieces counts? sales sold consumption usage use turnover
    throughput shipped issued issues outbound pallets cases
    \w*menge anzahl stuck(?:zahl)? stk \w*verbrauch \w*absatz abgang abgange
    aantal hoeveelheid verbruik afzet quantites? qte ventes consommation
    cantidad unidades ventas consumo quantita q\s?ta pezzi vendite
    quantidade qtde? vendas cantitate
    antal antall kvantitet mangd forbrukning forbrug maara kulutus kpl
    ilosc sprzedaz zuzycie mnozstvi pocet spotreba kolicina количество кол расход продажи
    mennyiseg darab miktari? adet tuketim ποσοτητα 수량 출고수량 数量 數量 จำนวน
""")
SUM = any_of("total totals sum summe gesamt totaal totale totalt suma razem toplam итого всего")
SLOTS = any_of(r"""
    slots slot\scount locations bins spaces positions \w*platze facher locaties \w*plaatsen
    emplacements ubicaciones huecos posiciones ubicazioni posti posicoes
    \w*platser \w*pladser \w*plasser miejsca lokalizacje ячейки
""")
ORDER = any_of("""
    (?:sales|customer|pick|picking|work|transfer|outbound|shipping|production|warehouse|wms)?order
    invoice delivery shipment picklist (?:sales|material|mat|delivery|billing)doc(?:ument)?
    mblnr vbeln deliverynote packingslip documento?(?:de)?material documentarticle 주문번호
    (?:kunden|transport|kommissionier|liefer|fertigungs)?auftrags? bestell(?:ung)? 注文番号
    liefer(?:schein|ung) rechnungs? (?:material|verkaufs)?beleg bestelling 订单号 訂單號
    commande facture pedido orden factura albaran ordine encomenda comanda ordre tilaus
    zamowieni[ae] objednavk[ay] заказа? rendeles siparis παραγγελια(?:σ)?
""")
DOCUMENT = any_of("so po ord orderline pick transaction documento? doc ticket receipt voucher")

# The parts of a position in a rack, and the words that may mean something else too.
AISLE = any_of(r"""
    aisle crane srm \w*gasse gang rbg gangpad allee pasillo corsia corredor alejka ulicka 巷道
""")
COLUMN = any_of("""
    column col bay spalte feld saule kolom colonne travee columna colonna coluna kolumna 列
""")
LEVEL = any_of("level lvl tier ebene etage niveau nivel livello niva taso poziom ярус 层 層")
SIDE = any_of("side face seite kant zijde cote lado lato sida strona")
MAYBE_AISLE = any_of("row lane reihe zeile 排")
MAYBE_COLUMN = any_of("x position pos section stack rack bin slot platz fach vak")
MAYBE_LEVEL = any_of("y z shelf height floor hohe altura")
OF_A_RACK = any_of("rack bin slot location loc storage regal lager pos")

# Numbers that are no demand, whatever else their heading says.
MONEY = any_of(r"""
    costs? prices? value revenue margin profit (?<=.)amount amount(?=.)(?!\sof) eur euro usd gbp chf
    pln \w*preis \w*kosten \w*wert umsatz prijs waarde prix cout valeur montant precio coste? costo
    valor importe prezzo valore preco custo pris varde hinta cena koszt wartosc цена стоимость сумма
    fiyati? maliyet tutar
""")
NOT_DEMAND = any_of(rf"""
    {MONEY} weight kg length width height depth size stock inventory hand onhand safety reorder
    share percent percentage pct cum cumulative rank class index unnamed row line pos priority prio
    id no nr code date time day week month year lead min max minimum maximum sequence seq score
    returns? returned aisle level zone slot bin location customer supplier status type category
    group \w*gewicht \w*bestand anteil kumuliert rang datum jahr monat lfd retouren? priorit(?:at|e)
    voorraad poids peso existencias fecha giacenza data estoque vikt waga zapas lp вес остаток дата
""")
PER = any_of("per pro par por je")
CALENDAR = any_of("day week month year jahr monat")

# The direction of a movement, as a cell or a heading gives it.
RECEIPT = any_of(r"""
    in inbound incoming receipts? received? receiving put\s?away purchases? inward replenishment
    returns? positive gr \w*eingang \w*zugang einlagerung ein we einkauf retoure
    ontvangst inslag inkomend entrees? reception achat entradas? recepcion compra ingreso
    carico entrata acquisto intrare inleverans innga\w+ indga\w+ tulo
    przyjecie przychod pz prijem приход поступление bevet giris 입고 入库 入庫 รับเข้า
""")
ISSUE = any_of(r"""
    out outbound outgoing issues? issued pick(?:ed|ing|s)? ship(?:ped|ment|ping)? dispatch delivery
    sales? sold outward consumption retrieval retrieved? withdrawal fulfill?ment gi
    \w*ausgang \w*abgang auslagerung aus wa entnahme verkauf verbrauch uitgifte uitslag uitgaand uit
    sorties? expedition livraison vente salidas? venta saidas? venda scarico uscita vendita iesire
    utleverans uttag utga\w+ udga\w+ otto wydanie rozchod wz rw vydej расход отгрузка kiadas cikis
    출고 出库 出庫 จ่ายออก
""")
# To a store a delivery is a receipt, and to a sales office an issue.
DELIVERY = any_of("delivery livraison")
RETRIEVAL = any_of("retrieval retrieved? withdrawal auslagerung entnahme")
# Signs too short to tell alone, as pairs of a receipt and an issue.
DIRECTION_PAIRS = ("io", "ea", "es", "sh", "ri", "+-")
# SAP's movement types.
MOVEMENT_TYPES = dict.fromkeys(["101", "105", "501", "521", "531", "561", "651", "653"], 1)
MOVEMENT_TYPES |= dict.fromkeys(["201", "221", "231", "241", "251", "261", "281", "601"], -1)
KIND = any_of("type typ tipo kind art action event operation flow movement bewegung vorgang")
DIRECTION = any_of(r"""
    (?:movement|mvt|move|transaction|trans|entry|voucher|operation)\s?(?:type|code) direction mv\s?t
    bwart bw\s?a bewegungsart buchungsart postenart richtung mutatiesoort sens
    (?:type|code|tipo|clase)\s(?:d[ei]\s)?(?:mouvement|movimiento|movimento) causale
    shkzg debit\scredit soll\shaben [sd]\s[hc]
""")

# What the rows of one item must not differ in, and the rows that move nothing.
SITE = any_of(r"""
    warehouses? wh whse? site plant depot facility distributioncent(?:er|re)
    stor(?:age)?loc(?:ation)? sloc werks? lgort lager(?:ort)? standort
    niederlassung magazijn vestiging entrepot magasin division almacen bodega centro
    planta deposito armazem magazzino stabilimento depozit varasto magazyn sklad склад
    raktar depo gudang 倉庫 仓库 창고
""")
# To a journal these are sites, and to orders their destinations.
SHOP = any_of("store shop branch filiale? sucursal tienda")
UNIT_HEADING = any_of(r"""
    units? uo\s?m u\s?m meins [be]?me b\s?un e\s?un \w*einheit eenheid unite unidad unidade unita
    udm enhet yksikko jednostka jm ед birim satuan 単位 单位 단위
""")
NOT_UNITS = any_of(f"{MONEY} business handling storage load type weight id no nr")
STATUS = any_of(r"\w*status state statut etat estado situacao stato статус")
NOT_DONE = any_of(r"""
    cancell?(?:ed|ation|ad[oa]|at[oa])? void(?:ed)? draft waiting deleted rejected reversed
    stornier\w+ storno abgebrochen entwurf geannuleerd annulee?s? anulad[oa] annullat[oa]
    anulowan\w+ отмен\w+
""")
YES = any_of("x y yes true 1 j ja wahr oui si s sim")
TRANSFER = any_of(r"transfer\w* relocation uml\w+ung umbuchung traslado 3[012]\d")

MONTH = any_of("""
    jan(?:uary?|uari|vier|v|eiro|ner)? feb(?:ruary?|ruari|rero|braio|r)? fev(?:r|rier|ereiro)?
    mar(?:ch|z|s|zo|co|ts|zec|t|tie)? maerz mrz maart mrt apr(?:il|ile|ilie)? avr(?:il)? abr(?:il)?
    ma[yij]o? mei mag(?:gio)? jun(?:[ei]|io|ho)? juin jul(?:[yi]|io|ho)? juil(?:l|let)?
    aug(?:ust(?:i|us)?)? aout? ago(?:sto)? sep(?:t|tember|tembre|tiembre)? set(?:tembre|embro)?
    o[ck]t(?:ober|obre|ubre)? ott(?:obre)? out(?:ubro)? nov(?:ember|embre|iembre|embro)?
    de[czs](?:ember|embre|embro)? dic(?:iembre|embre)? ene(?:ro)? gen(?:naio)? giu(?:gno)?
    lug(?:lio)? ian(?:uarie)? februarie iun(?:ie)? iul(?:ie)? (?:septe|octo|noie|dece)mbrie
    sty(?:czen)? luty? kwi(?:ecien)? cze(?:rwiec)? lip(?:iec)? sie(?:rpien)? wrz(?:esien)?
    paz(?:dziernik)? lis(?:topad)? gru(?:dzien)?
    led(?:en)? unor? bre(?:zen)? dub(?:en)? kve(?:ten)? cerven(?:ec)? cv[nc] srp(?:en)? zari?
    rij(?:en)? pro(?:sinec|$)
    (?:tammi|helmi|maalis|huhti|touko|kesa|heina|elo|syys|loka|marras|joulu)(?:kuu)?
    marc(?:ius)? aprilis majus junius julius augusztus szept(?:ember)?
    oca(?:k)? subat nis(?:an)? mayis haz(?:iran)? tem(?:muz)? agu(?:stos)? eyl(?:ul)?
    eki(?:m)? kas(?:im)? ara(?:lik)?
    янв(?:арь)? фев(?:р|раль)? март? апр(?:ель)? маи июнь? июль? авг(?:уст)? сент?(?:ябрь)?
    окт(?:ябрь)? ноя(?:б|брь)? дек(?:абрь)?
    ιαν(?:ουαριοσ)? φεβ(?:ρουαριοσ)? μαρ(?:τιοσ)? απρ(?:ιλιοσ)? μαι(?:οσ)? ιουν(?:ιοσ)?
    ιουλ(?:ιοσ)? αυγ(?:ουστοσ)? σεπ(?:τεμβριοσ)? οκτ(?:ωβριοσ)? νοε(?:μβριοσ)? δεκ(?:εμβριοσ)?
""")
NUMBERED_MONTH = any_of("month monat mois mes mese maand period periode m p")
WEEK = any_of("week wk w cw kw woche semaine semana settimana day tag")
QUARTER = any_of("q quarter qtr quartal trimestre t")

# Labels of the rows that are no items.
TOTAL = any_of("""
    (?:grand|sub|sous)?totals? tot sum overall all results?
    (?:gesamt|zwischen|end|teil)?summe (?:ins)?gesamt ges gesamtmenge (?:gesamt|teil)?ergebnis
    (?:eind|sub)?totaal
    somme cumul totaux (?:sub)?totale?s? totali somma suma soma totais
    (?:del|total)?summa totalt ialt yhteensa razem ogolem lacznie celkem spolu soucet skupaj
    ukupno kokku итого? всего всього разом общо (?:mind)?osszesen (?:ara)?toplam συνολο
    合计 总计 合計 小计 小計 합계 σ
""")
TOTAL_QUALIFIER = any_of("""
    grand sub sous general generale geral genel complessivo net all items i calkowita koncowa
    ara общии γενικο
""")
STATISTIC = any_of(r"""
    average avg mean median min max minimum maximum count number items rows records lines
    std stdev sd deviation variance summary statistics top checksum
    durchschnitt mittelwert anzahl zusammenfassung gemiddelde aantal moyenne nombre resume
    promedio media resumen riepilogo medel gennemsnit keskiarvo srednia prumer среднее ortalama
""")
UNIT = any_of("""
    pcs? pieces? ea each units? picks pallets? pal cases? st stk stuck stuks pce uds? pz szt ks шт
    adet
""")
