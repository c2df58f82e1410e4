/**
 * What the words in a column's name mean. The languages are the main ones of YouTube Studio, which exports in the
 * language of the account. A phrase is written without its spaces. Case, accents and a plural "s" do not matter.
 */
export const VOCABULARY = {
  video: 'video film wideo видео відео 動画 동영상 影片 视频',
  content: `content inhalt contenido conteúdo contenu contenuti treść içerik konten innehåll nộidung контент
    コンテンツ 콘텐츠 內容 内容`,
  id: 'id identifier',
  link: 'url link href enlace lien ссылка',
  title:
    'title titel título titre titolo tytuł başlık başlığı judul tiêuđề название назва タイトル 제목 標題 标题',
  name: 'name nombre nome nom naam nazwa nama adı tên имя 名 名稱 名称 이름 명',
  channel:
    'channel kanal kanaal kanał kanału canal canale chaîne kênh канал канала チャンネル 채널 頻道 频道',
  owner: 'owner uploader author creator youtuber autor auteur автор',
  handle: 'handle username',
  parent: 'parent playlist',
  published: `published publish publication uploaded upload posted veröffentlicht veröffentlichung publicación
    publicação pubblicazione publicatie publicering publikacji opublikowania publikasi yayınlanma xuấtbản
    публикации публікації 公開 投稿 게시 發布 发布`,
  time: `time date timestamp zeitpunkt datum fecha hora horário heure ora tijd tijdstip tid czas zamanı tarihi waktu
    thờigian время дата час 時刻 日時 日 시간 時間 时间`,
  views: `view aufrufe visualizaciones vistas visualizações vues visualizzazioni weergaven wyświetlenia visningar
    görüntüleme görüntülenme penayangan lượtxem просмотры просмотров перегляди 視聴回数 再生回数 再生数 조회수
    觀看次數 观看次数 播放量`,
  likes: `like magich megusta gostei curtidas jaime mipiace vindikleuks polubienia beğeni beğenme suka lượtthích
    нравится лайки 高評価 좋아요 喜歡 点赞`,
  comments: `comment kommentare comentarios commentaires commenti reacties komentarze yorum yorumlar komentar
    bìnhluận комментарии コメント 댓글 留言 评论`,
  duration: `duration length runtime dauer länge duración duração durée durata duur längd varaktighet czastrwania
    süre durasi thờilượng продолжительность длительность тривалість 長さ 길이 時間長度 时长`,
  milliseconds: 'ms milli millisecond',
  seconds: 'second sec sekunden segundos secondes secondi секунды 秒 초',
  minutes: 'minute min minuten minutos minuti минуты 分 분',
  hours: 'hour hr stunden',
  live: 'live livebroadcastcontent',
  ratings: 'rating',
  disabled: 'disabled',
  text: 'text string str formatted',
  total: `total subtotal grandtotal gesamt summe totale totaal totalt suma łącznie toplam tổng итого всего усього 合計
    합계 總計 总计`,
  /** These add nothing to a name: `statistics.viewCount` and "Number of views" are both just views. */
  filler: `count number num noof youtube yt item snippet statistic stat metric contentdetail iso iso8601 full
    webpage status added anzahl número nombrede hinzugefügte añadidos adicionados ajoutés aggiunti marcações
    добавленные отметки sayısı の 数 次數 人數 追加回数 已新增 수 추가된`,
  /** These make a column something else: "Average view duration" holds neither views nor a duration. */
  other: `average avg mean median per rate ratio percent percentage pct rank score log norm normalized max daily
    day week month year growth change delta diff gain predicted category bucket group type watch watched dislike
    subscriber thumbnail description tag related trending observed fetched scraped collected updated snapshot
    durchschnittliche media medio moyenne visionnage 平均 평균`,
}

export type Meaning = keyof typeof VOCABULARY

/** These are dropped only as whole words. Dropping them inside a word would misread it, as in "dis-likes". */
export const SMALL_WORDS = new Set('of the at on in is s de del des do da di du la van för số'.split(' '))
